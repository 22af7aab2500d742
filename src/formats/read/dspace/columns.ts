import { findColumns, workHeaderScore } from "../table/work-columns.js";

const CONTROL_COLUMNS = ["id", "uuid", "handle", "collection", "action", "repository"] as const;
export type ControlColumn = (typeof CONTROL_COLUMNS)[number];

export interface FieldColumn {
  readonly at: number;
  readonly field: string;
  /** Undefined without brackets, empty for `[]`. */
  readonly language: string | undefined;
  readonly isDate: boolean;
}

export interface Columns {
  readonly control: Partial<Record<ControlColumn, number>>;
  readonly fields: readonly FieldColumn[];
  readonly ignored: readonly string[];
}

const FIELD = /^([a-z][\w-]*(?:\.[a-z][\w-]*)(?:\.[\w-]+){0,2})(?:\[([\w*@-]*)\])?$/i;
const USUAL_SCHEMA = /^(dc|dcterms|dspace|local|oaire|oairecerif|cris|datacite|person|organization|project)\./;

export function readColumns(header: readonly string[]): Columns {
  const control: Columns["control"] = {};
  const fields: FieldColumn[] = [];
  const ignored: string[] = [];
  header.forEach((name, at) => {
    const role = CONTROL_COLUMNS.find((known) => known === name.toLowerCase());
    const field = parseField(name);
    if (role && control[role] === undefined) control[role] = at;
    else if (field) fields.push({ at, ...field });
    else if (name !== "") ignored.push(name);
  });
  // `dc.title` and `dc.title[]` both mean "no language". A fixed order keeps the content hash off the column order.
  fields.sort((one, other) => Number(one.language !== undefined) - Number(other.language !== undefined));
  return { control, fields, ignored };
}

export function isRead({ control, fields }: Columns, column: number): boolean {
  return Object.values(control).includes(column) || fields.some(({ at }) => at === column);
}

/**
 * How much a row looks like the header of a DSpace table. One cell that looks like a field is not enough: the title
 * "export.csv" looks like one, and a row of another table may contain "dc.title".
 */
export function headerScore(cells: readonly string[]): number {
  const { control, fields, ignored } = readColumns(cells);
  const usual = fields.filter(({ field }) => USUAL_SCHEMA.test(field)).length;
  // OpenAlex's table has an id and headers with dots too, but its title is in a column that DSpace would not read.
  if (usual === 0 && findColumns(ignored).has("title") && workHeaderScore(cells) > 0) return 0;
  const hasId = control.id !== undefined || control.uuid !== undefined;
  const isHeader = hasId
    ? fields.length > 0 || control.action !== undefined
    : usual > 1 || (usual === 1 && ignored.length <= 2) || (fields.length > 1 && ignored.length === 0);
  return isHeader ? 10 * (usual + Object.keys(control).length) + fields.length : 0;
}

function parseField(name: string): Omit<FieldColumn, "at"> | undefined {
  if (name.length > 200) return undefined;
  const [, field, language] = FIELD.exec(withoutSpaces(name)) ?? [];
  if (field === undefined) return undefined;
  // Some fields are camel case, such as person.familyName. A part that begins with a capital was retyped.
  const parts = field.split(".").map((part) => (/^[A-Z]/.test(part) ? part.toLowerCase() : part));
  return { field: parts.join("."), language: language && usualCase(language), isDate: parts[1] === "date" };
}

/** Removes stray spaces from a header. It also restores "dc title" and "dc_title", from tools that allow no dots. */
function withoutSpaces(name: string): string {
  const tight = name.replace(/\s*([.[\]])\s*/g, "$1").replace(/\s+(?=\w+\]$)/, "_");
  return /^dc[ _][^.]*$/i.test(tight) ? tight.replace(/^[^[]*/, (field) => field.replace(/[ _]+/g, ".")) : tight;
}

function usualCase(language: string): string {
  return language
    .replace(/^[a-z]+/i, (code) => code.toLowerCase())
    .replace(/[_-][a-z]{2}$/i, (region) => region.toUpperCase());
}
