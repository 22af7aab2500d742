// The replies in which the endpoint describes itself.
import { CERIF } from "../../formats/write/cerif/record.js";
import { type Content, each, element, type Markup } from "../../formats/write/markup.js";
import { oaiTime } from "../../formats/write/oai-reply.js";
import type { Config } from "../../runtime/config/config.js";
import { oaiIdentifier } from "./identifiers.js";
import { FORMATS, SETS } from "./offer.js";

export type Endpoint = NonNullable<Config["oai"]> & { readonly baseUrl: string };

const OAI_IDENTIFIER = "http://www.openarchives.org/OAI/2.0/oai-identifier";
const COMPATIBILITY = "https://www.openaire.eu/cerif-profile/vocab/OpenAIRE_Service_Compatibility";
const SAMPLE = { kind: "Publication", subject: "00000000-0000-7000-8000-000000000000" } as const;

export function identity(endpoint: Endpoint, earliest: Date): Content {
  return [
    each("repositoryName", endpoint.name),
    each("baseURL", endpoint.baseUrl),
    each("protocolVersion", "2.0"),
    each("adminEmail", endpoint.adminEmail),
    each("earliestDatestamp", oaiTime(earliest)),
    each("deletedRecord", "persistent"),
    each("granularity", "YYYY-MM-DDThh:mm:ssZ"),
    each("description", [identifierScheme(endpoint), service(endpoint)]),
  ];
}

export function formatList(): Markup[] {
  return FORMATS.map(({ prefix, schema, namespace }) =>
    element(
      "metadataFormat",
      {},
      each("metadataPrefix", prefix),
      each("schema", schema),
      each("metadataNamespace", namespace),
    ),
  );
}

export function setList(): Markup[] {
  return SETS.map(({ spec, name }) => element("set", {}, each("setSpec", spec), each("setName", name)));
}

function identifierScheme({ repositoryIdentifier }: Endpoint): Markup {
  return element(
    "oai-identifier",
    { xmlns: OAI_IDENTIFIER, "xsi:schemaLocation": `${OAI_IDENTIFIER} ${OAI_IDENTIFIER}.xsd` },
    each("scheme", "oai"),
    each("repositoryIdentifier", repositoryIdentifier),
    each("delimiter", ":"),
    each("sampleIdentifier", oaiIdentifier(repositoryIdentifier, SAMPLE)),
  );
}

/** The guidelines want the acronym to be the repository's identifier. */
function service({ repositoryIdentifier, name, baseUrl }: Endpoint): Markup {
  return element(
    "Service",
    { xmlns: CERIF, id: "Services/cris" },
    element("Compatibility", { xmlns: COMPATIBILITY }, `${COMPATIBILITY}#1.2`),
    each("Acronym", repositoryIdentifier),
    each("Name", name),
    each("OAIPMHBaseURL", baseUrl),
  );
}
