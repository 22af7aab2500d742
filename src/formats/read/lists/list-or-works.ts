// Tells a list of entities from a table of works by its header. Loaded as the other, either would make public nonsense.

import { DSPACE_TYPE, OWN_TYPE } from "../../../model/entity-item.js";
import { InputError } from "../../../model/errors.js";
import { fold, foldWords } from "../../../model/text.js";
import { quote } from "../../../model/untrusted.js";
import { recogniseFormat } from "../kinds/index.js";
import type { Source } from "../source.js";
import { findTable } from "../table/read-table.js";
import { findColumns } from "../table/work-columns.js";
import { fieldFinder, ID, NAMING } from "./columns.js";

const TYPES = ["researcher", "orgunit", "project", "journal"];
const AUTHORS = /^(authors?|creators?)$/;
/** Only works have these roles of data/columns/works.txt, or these fields. */
const TELLING_ROLES = ["doi", "container", "volume", "pages", "citation"];
const TELLING_FIELDS = /^dc\.(identifier\.(doi|citation|isbn)|relation\.(journal|ispartof)|source)\b/i;
const TITLE_FIELD = /^dc(terms)?\.title\b/i;
const AS_WORKS = 'Load it without --entities; on the admin page, set "The file holds" to Items';

/** What one header says for either reading, if the list would be of a given type. */
interface Signs {
  readonly hasTitle: boolean;
  readonly hasName: boolean;
  /** Columns that only works have. */
  readonly ofWorks: readonly string[];
  /** True if one of those names authors, and the list could not take them for its own names. */
  readonly hasAuthors: boolean;
  /** Columns that only such a list has. */
  readonly ofList: readonly string[];
  readonly known: number;
}

export async function refuseWorksAsList(source: Source, type: string): Promise<void> {
  const fieldOf = fieldFinder(type);
  const header = await headerOf(source);
  const signs = header && signsIn(header, fieldOf);
  if (
    signs?.hasTitle &&
    (signs.hasAuthors || signs.ofWorks.length > signs.ofList.length + Number(type !== "researcher"))
  ) {
    const columns = signs.ofWorks.slice(0, 4).map(quote).join(", ");
    throw new InputError(
      `this is a table of works, with columns such as ${columns}, and not a list of ${type}s. ${AS_WORKS}`,
    );
  }
  // Whatever a reader of items recognises, other than a table, is no list.
  const format = await recogniseFormat(source).catch(() => undefined);
  if (format && !format.names.includes("csv"))
    throw new InputError(`this is ${format.names[0]}, which holds items, and a list must be a table. ${AS_WORKS}`);
}

/** `isReadable` says that a reader of works would take the table, which then needs more signs against it. */
export async function refuseListAsWorks(source: Source, isReadable: boolean): Promise<void> {
  const header = await headerOf(source);
  // DSpace's export of its entity items says what each of them is, and is loaded as items.
  if (!header || header.some((name) => name.startsWith(DSPACE_TYPE) || name.startsWith(OWN_TYPE))) return;
  const fitting = TYPES.map((type) => ({ type, ...signsIn(header, fieldFinder(type)) }))
    .filter(({ hasName, ofWorks, ofList }) => hasName && ofWorks.length === 0 && ofList.length >= (isReadable ? 2 : 0))
    .sort((one, other) => other.known - one.known);
  const [best] = fitting;
  if (!best || (best.known < 2 && best.ofList.length === 0)) return;
  const types = fitting.filter(({ known }) => known === best.known).map(({ type }) => type);
  throw new InputError(
    `this is a list of ${types.length > 1 ? "entities" : `${best.type}s`}, and not a table of works. ` +
      `Load it with ${types.map((type) => `--entities ${type}`).join(" or ")}; ` +
      'on the admin page, choose that list under "The file holds"',
  );
}

async function headerOf(source: Source): Promise<readonly string[] | undefined> {
  const finders = TYPES.map(fieldFinder);
  const score = (cells: readonly string[]): number =>
    cells.filter((cell) => cell.length < 100 && (finders.some((find) => find(cell)) || roleOf(cell))).length;
  return (await findTable({ ...source, observer: undefined }, score))?.header.cells;
}

function signsIn(header: readonly string[], fieldOf: (header: string) => string | undefined): Signs {
  const isAuthors = (name: string): boolean =>
    /authors?$/i.test(roleOf(name) ?? "") || AUTHORS.test(foldWords(name.replace(/\[.*\]$/, "")).at(-1) ?? "");
  const isTitle = (name: string): boolean => roleOf(name) === "title" || TITLE_FIELD.test(name);
  const isTelling = (name: string): boolean => TELLING_ROLES.includes(roleOf(name) ?? "") || TELLING_FIELDS.test(name);
  const hasTitle = header.some(isTitle);
  const known = header.filter((name) => fieldOf(name));
  return {
    hasTitle,
    hasName: known.some((name) => NAMING.includes(fieldOf(name) ?? "")),
    // Without a title beside it, "Author" can be the heading of a staff list's names.
    ofWorks: header.filter((name) =>
      fieldOf(name) ? hasTitle && isAuthors(name) : isAuthors(name) || isTelling(name),
    ),
    hasAuthors: header.some((name) => isAuthors(name) && !fieldOf(name)),
    ofList: known.filter((name) => fieldOf(name) !== ID && !roleOf(name) && !fold(name).startsWith("dc")),
    known: known.length,
  };
}

function roleOf(name: string): string | undefined {
  // Beside "TI", Web of Science's other tags count too. "ID" is one of them only there.
  const [found] = [...findColumns(/^[A-Z]{2}$/.test(name) && name !== "ID" ? [name, "TI"] : [name])].filter(([, at]) =>
    at.includes(0),
  );
  return found?.[0];
}
