import { tidy } from "../../../model/text.js";
import { address, addresses, giveBracketedAddresses, giveScopusAddresses } from "../works/addresses.js";
import { type Funding, parseFunding } from "../works/funding.js";
import { splitNames } from "../works/name-lists.js";
import { splitList } from "../works/names.js";
import { addIdentifiers, type Person, peopleCalled, personFinder } from "../works/people.js";
import { dateInYear, type RawWork } from "../works/raw-work.js";
import { restoreDate } from "./restore-date.js";

export interface Layout {
  readonly isPositional: boolean;
  /** IEEE gives one affiliation for each author. Other lists name each place once, and match in length only by chance. */
  readonly affiliationsAreInStep: boolean;
  /** Scopus runs the names of its editors together. */
  readonly hasEditorNames: boolean;
}

/** PubMed's table has these only within "Journal. 2020 Feb 3;63(2):10-12. doi: ...". */
const CITATION = /\. (?<date>\d{4}[^;:.]{0,20});(?<volume>[^(:.]*)(?:\((?<issue>[^)]*)\))?(?::(?<pages>[^.]*))?/;
const BARE_ORCID = /^(\S*orcid\.org\/)?[\dX-]{16,19}$/i;

export function completeRow(work: RawWork, layout: Layout): RawWork {
  for (const [role, text] of Object.entries(CITATION.exec(work.text("citation"))?.groups ?? {})) {
    if (text && !work.has(role)) work.add(role, text);
  }
  const authors = peopleCalled(allAuthors(work, layout));
  identify(authors, work);
  const affiliations = giveAddresses(authors, work, layout);
  const year = work.text("year");
  return work.with({
    authors: [...authors, ...peopleCalled(splitList(work.text("groups")))],
    editors: peopleCalled(
      splitNames(layout.hasEditorNames ? work.text("editors") : partedEditors(work.text("editors"))),
    ),
    affiliations,
    funding: fundingOf(work),
    dates: [restoreDate(year), dateInYear(year, restoreDate(work.text("date")))],
    // A spreadsheet takes an ISSN without its hyphen for a number, and drops the leading zeros.
    numbers: work
      .all("issn", "eissn")
      .map((text) => (/^\d{5,7}$/.test(text) ? text.padStart(8, "0") : text))
      .concat(work.all("isbn")),
  });
}

/** The authors from all columns that name any. The later columns may repeat the earlier ones. */
function allAuthors(work: RawWork, { isPositional }: Layout): string[] {
  const cell = work.text("authors") || work.text("commaAuthors").replaceAll(",", ";") || work.text("firstAuthor");
  const listed = isPositional && cell.includes('"') ? quotedNames(cell) : authorNames(cell, work);
  const leading = cell === "" ? joinedNames(work) : listed;
  const others = work.all("otherAuthors").flatMap(splitNames);
  if (others.length === 0) return leading;
  const find = personFinder(peopleCalled(leading));
  // A full list has them all already, perhaps in another style, whereas a lone first author may have a namesake.
  return [...leading, ...others.filter((name) => (leading.length > 1 ? !find(name) : name !== leading[0]))];
}

function joinedNames(work: RawWork): string[] {
  const [families = [], givens = [], middles = []] = ["familyNames", "givenNames", "middleNames"].map((role) =>
    work.text(role).split(/[;\n]|\|\|?/),
  );
  return families.map((family, at) =>
    [family.trim(), tidy(`${givens[at] ?? ""} ${middles[at] ?? ""}`)].filter(Boolean).join(", "),
  );
}

/** The authors in a cell. "Sukarto, Abel A." looks like one person, but is two if Scopus lists two ids for it. */
function authorNames(cell: string, work: RawWork): string[] {
  const names = splitNames(cell);
  const count = splitList(work.text("scopusIds")).length;
  if (count <= names.length || cell.includes(";")) return names;
  const apart = splitNames(cell.replaceAll(",", ";"));
  return apart.length === count ? apart : names;
}

/** Splits the authors as DSpace's live import does: the cell is itself a row of CSV. */
function quotedNames(cell: string): string[] {
  return [...cell.matchAll(/\s*(?:"([^"]*)"|([^,]+))/g)].map(([, quoted, plain]) => (quoted ?? plain ?? "").trim());
}

function partedEditors(cell: string): string {
  return cell.replace(/(?<=\p{Lu}\.)(?=\p{Lu}[\p{Ll}'][^.])/gu, ";");
}

function identify(authors: readonly Person[], work: RawWork): void {
  const orcids = work.text("orcids");
  for (const [author, id] of inStep(authors, orcids)) if (BARE_ORCID.test(id)) author.orcid = id;
  for (const [author, id] of inStep(authors, work.text("scopusIds"))) author.scopus = id;
  addIdentifiers(authors, "orcid", orcids);
  addIdentifiers(authors, "researcherid", work.text("researcherIds"));
}

function giveAddresses(authors: readonly Person[], work: RawWork, layout: Layout): string[] {
  const cell = work.text("affiliations");
  if (cell.startsWith("[")) return giveBracketedAddresses(authors, cell);
  const pairs = layout.affiliationsAreInStep ? inStep(authors, cell) : [];
  for (const [author, place] of pairs) if (place !== "NA") author.affiliations.push(address(place));
  return pairs.length > 0 ? [] : giveScopusAddresses(authors, work.text("authorsWithAffiliations"), addresses([cell]));
}

/** Each author with the value at the same place in a list, if that has one place for each. */
function inStep(authors: readonly Person[], list: string): [Person, string][] {
  const values = list.split(/[;\n]|\|\|?/).map((value) => value.trim());
  if (values.length > authors.length && values.at(-1) === "") values.pop();
  return values.length === authors.length ? authors.map((author, at) => [author, values[at] ?? ""]) : [];
}

/** Grant numbers in a column of their own are given to the funder only if there is exactly one. */
function fundingOf(work: RawWork): Funding[] {
  const funding = parseFunding(work.text("funding"));
  const grants = splitList(work.text("grants"));
  const funder = funding.length === 1 ? (funding[0]?.funder ?? "") : "";
  return grants.length > 0 ? [...funding, { funder, grants }] : funding;
}
