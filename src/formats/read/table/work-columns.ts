import { append } from "../../../model/collections.js";
import { readTable } from "../../../model/tables.js";
import { fold } from "../../../model/text.js";
import { roleByWords } from "./header-words.js";

/** The kind of value that a column holds, such as `title` or `year`: a label in data/columns/works.txt. */
export type Role = string;

export type Columns = ReadonlyMap<Role, readonly number[]>;

const headersIn = (table: string): { role: Role; name: string }[] =>
  readTable(table, /^[a-zA-Z]+$/).flatMap(({ label, entries }) =>
    entries.map((entry) => ({ role: label, name: fold(entry) })),
  );
const BASIC_HEADERS = headersIn("columns/works");
const MORE_HEADERS = headersIn("columns/more-works");
const AUTHOR_HEADERS = new Set(
  [...BASIC_HEADERS, ...MORE_HEADERS].flatMap(({ role, name }) => (/^(authors|otherAuthors)$/.test(role) ? name : [])),
);

/** What DSpace's live import expects, in this order. */
export const POSITIONAL_HEADER: readonly string[] = ["Title", "Author", "Year", "Journal", "Abstract", "ISSN", "Type"];

/** Whether each of a role's columns names other people, as "Author 1" and "Author 2" do. */
export function isSpread(role: Role): boolean {
  return role === "otherAuthors" || isNamePart(role);
}

export function isNamePart(role: Role): boolean {
  return role === "familyNames" || role === "givenNames" || role === "middleNames";
}

/** Each role's columns, the best first. */
export function findColumns(header: readonly string[]): Columns {
  const names = namesOf(header);
  const columns = columnsNamed(header, [...BASIC_HEADERS, ...MORE_HEADERS]);
  const others = new Set(columns.get("otherAuthors"));
  for (const [at, name] of names.entries())
    if (/\d$/.test(name) && AUTHOR_HEADERS.has(name.replace(/\d+$/, ""))) others.add(at);
  if (others.size > 0)
    columns.set(
      "otherAuthors",
      [...others].sort((a, b) => a - b),
    );
  const listed = new Map(columns);
  const taken = new Set([...listed.values()].flat());
  for (const [at, name] of header.entries()) {
    const role = taken.has(at) || names[at] === "" ? undefined : roleByWords(name);
    if (role && (!listed.has(role) || isSpread(role))) append(columns, role, at);
  }
  return columns;
}

/** The columns from which a row's id is made. Undefined when they alone do not make a table of works. */
export function findBasicColumns(header: readonly string[]): Columns | undefined {
  const columns = columnsNamed(header, BASIC_HEADERS);
  return describesWorks(columns) ? columns : undefined;
}

/** The headers as they are looked up. One that can have no role is empty. */
function namesOf(header: readonly string[]): string[] {
  const names = header.map((name) => (name.length < 100 ? fold(name) : ""));
  // Scopus's "Source" is the database, and not the journal.
  if (names.includes("eid") && names.includes("source")) names[names.indexOf("source")] = "";
  return names;
}

function columnsNamed(header: readonly string[], known: typeof BASIC_HEADERS): Map<Role, number[]> {
  const names = namesOf(header);
  // Elsewhere "ID" is a row's number, and not Web of Science's tag for its keywords.
  const hasTags = names.includes("ti");
  const columns = new Map<Role, number[]>();
  for (const { role, name } of known) {
    if (names.includes(name) && (hasTags || name.length > 2)) append(columns, role, names.indexOf(name));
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

export function workHeaderScore(cells: readonly string[]): number {
  if (isPositionalHeader(cells)) return POSITIONAL_HEADER.length;
  const columns = findColumns(cells);
  return describesWorks(columns) ? columns.size : 0;
}

/** A table of works has titles, and says who wrote them, or when, or where. */
function describesWorks(columns: Columns): boolean {
  const telling = [
    "authors",
    "commaAuthors",
    "firstAuthor",
    "otherAuthors",
    "familyNames",
    "year",
    "date",
    "doi",
    "container",
  ];
  return columns.has("title") && telling.some((role) => columns.has(role));
}

/** Any row with several cells. No row scores more than a full one, so the first of those is the header. */
export function anyHeaderScore(cells: readonly string[]): number {
  return Math.min(cells.length, 4) - 1;
}
