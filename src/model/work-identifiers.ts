import { WORK_SCHEMES, type WorkScheme } from "./enrichment.js";
import { normaliseDoi } from "./identifiers.js";
import { type Metadata, valuesOf } from "./metadata.js";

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

/** The first valid identifier of each scheme. A further one is usually that of a part or of another version. */
export function workIdentifiers(metadata: Metadata): WorkIdentifier[] {
  const general = GENERAL_FIELDS.flatMap((field) => valuesOf(metadata, field));
  return WORK_SCHEMES.flatMap((scheme) => {
    const { field, mark, normalise } = SCHEMES[scheme];
    const id = [...valuesOf(metadata, field), ...general.filter(({ value }) => mark.test(value))]
      .map(({ value }) => normalise(value))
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
