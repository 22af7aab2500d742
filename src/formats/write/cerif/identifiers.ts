import type { Entity } from "../../../model/entity.js";
import { each, type Markup } from "../markup.js";

/** A scheme that CERIF has an element for. */
export interface IdentifierElement {
  readonly scheme: string;
  readonly name: string;
  /** The form that the schema asks for, or undefined for an identifier that it would refuse. */
  write(id: string): string | undefined;
}

const ISSUED_ORCID_IDS = /^(0000-000(1-[5-9]|2-|3-[0-4])|0009-000)/;

const ISNI: IdentifierElement = { scheme: "isni", name: "ISNI", write: (id) => id.match(/.{4}/g)?.join(" ") };

export const PERSON_IDENTIFIERS: readonly IdentifierElement[] = [
  {
    scheme: "orcid",
    name: "ORCID",
    write: (id) => (ISSUED_ORCID_IDS.test(id) ? `https://orcid.org/${id}` : undefined),
  },
  { scheme: "researcherid", name: "ResearcherID", write: (id) => (/-(19|20)\d\d$/.test(id) ? id : undefined) },
  { scheme: "scopus", name: "ScopusAuthorID", write: (id) => /^\d{10,11}$/.exec(id)?.[0] },
  ISNI,
];

export const ORGUNIT_IDENTIFIERS: readonly IdentifierElement[] = [
  { scheme: "ror", name: "RORID", write: (id) => `https://ror.org/${id}` },
  { scheme: "grid", name: "GRID", write: (id) => /^grid\.\d{4,}\.[0-9a-f]{1,2}$/.exec(id)?.[0] },
  ISNI,
  {
    scheme: "fundref",
    name: "FundRefID",
    write: (id) => {
      const number = /(?:^|10\.13039\/)(\d+)$/.exec(id)?.[1];
      return number && `https://doi.org/10.13039/${number}`;
    },
  },
];

/** Each scheme's own element and its alternatives, and then a general `Identifier` for whatever fits none. */
export function identifiersOf(
  { identifiers }: Pick<Entity, "identifiers">,
  elements: readonly IdentifierElement[] = [],
): Markup[] {
  const special = elements.flatMap(({ scheme, name, write }) => {
    const [first, ...others] = (identifiers[scheme] ?? []).flatMap((id) => write(id) ?? []);
    return [...each(name, first), ...each(`Alternative${name}`, others)];
  });
  const general = Object.entries(identifiers).flatMap(([scheme, ids]) => {
    const own = elements.find((one) => one.scheme === scheme);
    const unwritten = ids.filter((id) => own?.write(id) === undefined);
    return each("Identifier", unwritten, { type: `urn:cris:identifier:${encodeURIComponent(scheme)}` });
  });
  return [...special, ...general];
}

/** A web address as the type anyURI takes it, which is stricter than browsers are. */
export function webAddress(text: string): string | undefined {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) return undefined;
  const { origin, pathname, search, hash } = new URL(text);
  const strict = (part: string): string => part.replace(/%(?![\da-f]{2})|[[\]#|\\^`{}]/gi, encodeURIComponent);
  return origin + strict(pathname + search) + (hash && `#${strict(hash.slice(1))}`);
}
