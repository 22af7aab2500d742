import { append } from "../../../model/collections.js";
import { ConfigError } from "../../../model/errors.js";
import { quote } from "../../../model/untrusted.js";
import { readSwitch } from "../../../runtime/config/switches.js";
import type { BlockDefinitions, FieldDefinition } from "./block.js";

export interface TsvFile {
  readonly name: string;
  readonly text: string;
}

interface TsvRow {
  readonly section: string;
  readonly cells: readonly string[];
  /**
   * The cell under a heading, which is given in lower case. If the heading is missing, the cell at `usualPlace`:
   * Dataverse reads by position, and one of its own files has spaces instead of tabs between the headings.
   */
  under(heading: string, usualPlace?: number): string;
  fail(message: string): never;
}

const SECTIONS = ["#metadatablock", "#datasetfield", "#controlledvocabulary"];
const FIELD_HEADINGS = ["name", "fieldType", "allowmultiples", "parent", "metadatablock_id"];
const FIELD_TYPES = ["none", "text", "textbox", "string", "date", "email", "url", "int", "float"];
/** After a term come its identifier and its display order, and then its other spellings. */
const FIRST_SPELLING = 5;

/** Reads Dataverse's metadata block files. They are read together, since one may add fields or terms to another. */
export function readTsvBlocks(files: readonly TsvFile[]): BlockDefinitions {
  const rows = files.flatMap(rowsOf);
  const inSection = (section: string): TsvRow[] => rows.filter((row) => row.section === section);

  const names = new Map(
    inSection("#metadatablock").map((row) => {
      const name = row.under("name", 1) || row.fail("the block has no name");
      return [name, row.under("displayname", 3) || name];
    }),
  );
  const terms = new Map<string, string[][]>();
  for (const { cells, under } of inSection("#controlledvocabulary")) {
    const term = under("value", 2);
    if (term) append(terms, under("datasetfield", 1), [term, ...cells.slice(FIRST_SPELLING).filter(Boolean)]);
  }

  const fieldRows = inSection("#datasetfield");
  const known = new Set(fieldRows.map((row) => row.under("name")));
  const fields = fieldRows.map((row: TsvRow): FieldDefinition => {
    const [name, type] = [row.under("name"), row.under("fieldtype").toLowerCase()];
    const [parent, block] = [row.under("parent"), row.under("metadatablock_id")];
    if (!name) row.fail("the field has no name");
    if (!FIELD_TYPES.includes(type)) row.fail(`${name} has the unknown fieldType ${quote(type)}`);
    if (parent && !known.has(parent)) row.fail(`the parent of ${name}, ${quote(parent)}, is no field`);
    if (!names.has(block)) row.fail(`${name} belongs to the block ${quote(block)}, which no file defines`);
    const isOn = (heading: string): boolean =>
      readSwitch(row.under(heading) || false) ??
      row.fail(`${heading} of ${name} must be TRUE or FALSE, not ${quote(row.under(heading))}`);
    return {
      name,
      type,
      block,
      parent: parent || undefined,
      multiple: isOn("allowmultiples"),
      required: isOn("required"),
      terms: (isOn("allowcontrolledvocabulary") && terms.get(name)) || [],
    };
  });
  return { names, fields };
}

/** Dataverse splits lines at tabs and knows no quoting, so a CSV parser would misread the quotes in descriptions. */
function rowsOf({ name, text }: TsvFile): TsvRow[] {
  const rows: TsvRow[] = [];
  let headings: readonly string[] = [];
  for (const [at, line] of text.split("\n").entries()) {
    const cells = line.split("\t").map(unquoted);
    if (!cells.some(Boolean)) continue;
    const fail = (message: string): never => {
      throw new ConfigError(`${name}:${at + 1}: ${message}`);
    };
    const first = cells[0]?.toLowerCase() ?? "";
    if (SECTIONS.includes(first)) {
      headings = cells.map((cell) => cell.toLowerCase());
      const lacking = FIELD_HEADINGS.find((heading) => !headings.includes(heading.toLowerCase()));
      if (first === "#datasetfield" && lacking) fail(`the column ${lacking} is missing`);
    } else if (headings[0] === undefined || first.startsWith("#")) {
      fail("expected #metadataBlock, #datasetField or #controlledVocabulary, and then a tab");
    } else {
      const columns = headings;
      const under: TsvRow["under"] = (heading, usualPlace = -1) =>
        cells[columns.includes(heading) ? columns.indexOf(heading) : usualPlace] ?? "";
      rows.push({ section: headings[0], cells, under, fail });
    }
  }
  if (rows.length === 0) throw new ConfigError(`${name}: the file defines nothing`);
  return rows;
}

/** A spreadsheet puts quotes around some cells when it saves them. */
function unquoted(cell: string): string {
  const text = cell.trim();
  return /^"(?:[^"]|"")*"$/.test(text) ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
}
