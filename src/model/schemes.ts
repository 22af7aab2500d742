// The names of identifier schemes. They are apart from identifiers.ts, which reads a file, so that the admin page can
// import them.

interface Scheme {
  /** What a librarian calls it. */
  readonly label: string;
  /** Other source names for it, in lower case without punctuation. */
  readonly spellings?: readonly string[];
  /** One entity often has several, so two different ones prove nothing. */
  readonly plural?: boolean;
  /** The start of the address at which an identifier is looked up. */
  readonly resolver?: string;
}

const KNOWN = {
  orcid: { label: "ORCID iD", spellings: ["orcidid"], resolver: "https://orcid.org/" },
  isni: { label: "ISNI", resolver: "https://isni.org/isni/" },
  ror: { label: "ROR id", spellings: ["rorid"], resolver: "https://ror.org/" },
  issn: { label: "ISSN", spellings: ["eissn", "pissn", "issnl"], resolver: "https://portal.issn.org/resource/ISSN/" },
  doi: { label: "DOI", resolver: "https://doi.org/" },
  scopus: { label: "Scopus author id", spellings: ["scopusauthorid", "scopusid"], plural: true },
  researcherid: { label: "ResearcherID", spellings: ["rid"], plural: true },
  grant: { label: "grant number", spellings: ["openaireprojectid", "openaireproject"] },
  url: { label: "URL", plural: true },
  "legacy-id": { label: "legacy id", spellings: ["legacyid"], plural: true },
};
export type KnownScheme = keyof typeof KNOWN;

const SCHEMES: ReadonlyMap<string, Scheme> = new Map(Object.entries(KNOWN));
const BY_SPELLING: ReadonlyMap<string, string> = new Map(
  [...SCHEMES].flatMap(([name, { spellings = [] }]) => [name, ...spellings].map((spelling) => [spelling, name])),
);

/** Our name for a source, however it is spelt: `ROR-ID` is `ror`. A source that we do not know is only lower-cased. */
export function schemeOf(source: string): string {
  const lower = source.trim().toLowerCase();
  // In a key, a colon would be mistaken for the end of the scheme, and a leading @ for one of our own marks.
  return BY_SPELLING.get(lower.replace(/[^a-z0-9]/g, "")) ?? lower.replace(/^@|:/g, "-");
}

export function schemeLabel(scheme: string): string {
  return SCHEMES.get(scheme)?.label ?? `${scheme} identifier`;
}

/** The web page of an identifier, if its scheme has a resolver. */
export function identifierAddress(scheme: string, id: string): string | undefined {
  const resolver = SCHEMES.get(scheme)?.resolver;
  if (!resolver || /^https?:/i.test(id)) return undefined;
  // Half of a surrogate pair cannot be encoded.
  return (
    resolver +
    id
      .replace(/\p{Cs}/gu, "\uFFFD")
      .split("/")
      .map(encodeURIComponent)
      .join("/")
  );
}

/** Whether two different identifiers of this scheme mean two different entities. */
export function tellsApart(scheme: string): boolean {
  return SCHEMES.get(scheme)?.plural !== true;
}
