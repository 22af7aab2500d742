import { WORK_SCHEMES, type WorkScheme } from "./enrichment.js";
import { normaliseDoi } from "./identifiers.js";
import { type Metadata, valuesOf } from "./metadata.js";
import { publicTexts } from "./work-fields.js";

export interface WorkIdentifier {
  readonly scheme: WorkScheme;
  readonly id: string;
}

interface Scheme {
  readonly field: string;
  /** What shows that a value of a general field is of this scheme. */
  readonly mark: RegExp;
  normalise(text: string): string | null;
}

const SCHEMES: Readonly<Record<WorkScheme, Scheme>> = {
  doi: { field: "dc.identifier.doi", mark: /10\./, normalise: normaliseDoi },
  pmid: { field: "dc.identifier.pmid", mark: /pmid|pubmed/i, normalise: normalisePmid },
  arxiv: { field: "dc.identifier.arxiv", mark: /arxiv/i, normalise: normaliseArxivId },
};
const GENERAL_FIELDS = ["dc.identifier", "dc.identifier.uri", "dc.identifier.other"];
/** Identifiers end up in database indexes, which cannot take long entries. */
const LONGEST_IDENTIFIER = 200;

/** In any schema, as in cg.identifier.doi or prism.doi. A field such as dc.relation.doi identifies another work. */
const OWN_FIELD = /^[^.]+\.(?:identifier\.)?(doi|pmid|arxiv)$/i;

/** The identifiers in DSpace's usual fields, which are those that enrichment looks up. */
export function workIdentifiers(metadata: Metadata): WorkIdentifier[] {
  const texts = (field: string): string[] => valuesOf(metadata, field).map(({ value }) => value);
  return firstOfEachScheme((scheme) => texts(SCHEMES[scheme].field), GENERAL_FIELDS.flatMap(texts));
}

/** By scheme, from an item's public values, wherever its repository keeps them. */
export function publicIdentifiers(metadata: Metadata): Partial<Record<WorkScheme, string>> {
  const texts = (field: string): string[] => publicTexts(metadata, field);
  const own = Object.keys(metadata)
    .filter((field) => OWN_FIELD.test(field))
    .sort();
  const found = firstOfEachScheme(
    (scheme) => [SCHEMES[scheme].field, ...own.filter((field) => field.toLowerCase().endsWith(scheme))].flatMap(texts),
    [...GENERAL_FIELDS, "dc.identifier.url"].flatMap(texts),
  );
  return Object.fromEntries(found.map(({ scheme, id }) => [scheme, id]));
}

/** The first valid identifier of each scheme. A further one is usually that of a part or of another version. */
function firstOfEachScheme(textsOf: (scheme: WorkScheme) => string[], general: readonly string[]): WorkIdentifier[] {
  return WORK_SCHEMES.flatMap((scheme) => {
    const { mark, normalise } = SCHEMES[scheme];
    const id = [...textsOf(scheme), ...general.filter((text) => mark.test(text))]
      .map((text) => normalise(text))
      .find((normal) => normal && normal.length <= LONGEST_IDENTIFIER);
    return id ? { scheme, id } : [];
  });
}

export function normalisePmid(text: string): string | null {
  const prefix = /^(pmid:?\s*|(https?:\/\/)?(pubmed\.ncbi\.nlm\.nih\.gov|(www\.)?ncbi\.nlm\.nih\.gov\/pubmed)\/)/i;
  return /^0*([1-9]\d{0,8})\/?$/.exec(text.trim().replace(prefix, ""))?.[1] ?? null;
}

/** Without its version, since all versions are one work. */
export function normaliseArxivId(text: string): string | null {
  const bare = text.trim().replace(/^(arxiv:\s*|(https?:\/\/)?(www\.)?arxiv\.org\/(abs|pdf)\/)/i, "");
  const id = /^(\d{4}\.\d{4,5}|[a-z-]+(?:\.[a-z]{2})?\/\d{7})(?:v\d+)?(?:\.pdf)?$/i.exec(bare)?.[1];
  return id?.toLowerCase().replace(/\.[a-z]{2}\//, "/") ?? null;
}
