import { fold } from "../../../model/text.js";

/** The headers under which exports and people put each kind of value, the best first. Case and punctuation are free. */
const HEADERS = {
  title: "Title|Document Title|Article Title|Title Primary|Primary Title|Item Title|Paper Title|Titles|TI",
  authors: "Author full names|AF|Authors|Author|Author(s)|Authors, Primary|Author Names|Creators|Creator|AU",
  groups: "Group Authors|CA",
  editors: "Editors|Editor|Book Editors|Authors, Secondary|BE",
  year: "Year|Publication Year|Pub Year|Published Year|Year Published|PY",
  date: "Publication Date|Date|Date Published|Date Issued|Published|Pub Date Free From|Pub Month & Day|Published Month|PD|Publication Date (Online)|Online Date|Early Access Date|EA",
  container:
    "Journal|Source title|Publication Title|Journal/Book|Journal Title|Journal Name|Periodical Full|Publication|Title Secondary|Book Title|SO|Source",
  type: "Document Type|Item Type|Reference Type|Content Type|Type|Publication Type|Document Identifier|DT|PT",
  abstract: "Abstract|Abstract Note|Summary|Description|AB",
  keywords: "Author Keywords|Keywords|Subjects|Subject|Manual Tags|Tags|DE",
  terms: "Index Keywords|Keywords Plus|IEEE Terms|MeSH Terms|Automatic Tags|ID",
  language: "Language|Language of Original Document|LA",
  publisher: "Publisher|PU",
  conference: "Conference name|Conference Title|CT",
  volume: "Volume|Vol|Journal Volume|VL",
  issue: "Issue|Issue Number|Journal Issue|Number|IS",
  pages: "Pages|Page Range",
  startPage: "Start Page|Page start|First Page|BP",
  endPage: "End Page|Page end|Last Page|Other Pages|EP",
  articleNumber: "Art. No.|Article Number|AR",
  doi: "DOI|Item DOI|DOI Link|DI",
  pmid: "PMID|PubMed ID|PM",
  pmcid: "PMCID",
  issn: "ISSN|ISSNs|ISSN/ISBN|SN",
  eissn: "eISSN|EI",
  isbn: "ISBN|ISBNs|BN",
  url: "Repository link|Handle|URL|URI|Link|Article URL|PDF Link",
  key: "EID|UT (Unique WOS ID)|UT|Key",
  affiliations: "Addresses|C1|Affiliations|Author Affiliations|Affiliation|Author/Address|Institutions",
  authorsWithAffiliations: "Authors with affiliations",
  scopusIds: "Author(s) ID",
  orcids: "ORCIDs|ORCID|ORCID iD|ORCID iDs|OI",
  researcherIds: "Researcher Ids|RI",
  funding: "Funding Details|Funding Orgs|Funding Information|Funders|Funder|Funding|FU",
  grants: "Grant Numbers|Grant Number|Grants|Grant",
  rights: "Usage rights|License|Licence|Rights",
  citation: "Citation",
} as const;

export type Role = keyof typeof HEADERS;

/** What DSpace's live import expects, in this order. */
export const POSITIONAL_HEADER: readonly string[] = ["Title", "Author", "Year", "Journal", "Abstract", "ISSN", "Type"];

let known: readonly (readonly [Role, readonly string[]])[] | undefined;

/** Each role's columns, the best first. */
export function findColumns(header: readonly string[]): Map<Role, number[]> {
  known ??= Object.entries(HEADERS).map(([role, names]) => [role as Role, names.split("|").map(fold)]);
  const names = header.map((name) => (name.length < 100 ? fold(name) : ""));
  // Scopus's "Source" is the database, and not the journal.
  if (names.includes("eid") && names.includes("source")) names[names.indexOf("source")] = "";
  // Elsewhere "ID" is a row's number, and not Web of Science's tag for its keywords.
  const hasTags = names.includes("ti");
  const columns = new Map<Role, number[]>();
  for (const [role, wanted] of known) {
    const found = wanted.filter((name) => hasTags || name.length > 2).map((name) => names.indexOf(name));
    const places = found.filter((at) => at >= 0);
    if (places.length > 0) columns.set(role, places);
  }
  return columns;
}

/**
 * Whether the row has DSpace's seven headers. Only the letters are compared, since DSpace ignores this row and so
 * accepts one that has a space in place of a separator.
 */
export function isPositionalHeader(cells: readonly string[]): boolean {
  return cells.length > 3 && fold(cells.join("")) === fold(POSITIONAL_HEADER.join(""));
}

/** A table of works has titles, and says who wrote them, or when, or where. */
export function workHeaderScore(cells: readonly string[]): number {
  if (isPositionalHeader(cells)) return POSITIONAL_HEADER.length;
  const columns = findColumns(cells);
  const telling: readonly Role[] = ["authors", "year", "date", "doi", "container"];
  return columns.has("title") && telling.some((role) => columns.has(role)) ? columns.size : 0;
}

/** Any row with several cells. No row scores more than a full one, so the first of those is the header. */
export function anyHeaderScore(cells: readonly string[]): number {
  return Math.min(cells.length, 4) - 1;
}
