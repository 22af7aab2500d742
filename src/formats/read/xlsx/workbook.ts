import { posix } from "node:path";
import { remembered } from "../../../model/collections.js";
import { InputError } from "../../../model/errors.js";
import type { InputFile } from "../input-file.js";
import type { Source } from "../source.js";
import { firstRows, type Grid, type Row } from "../table/row.js";
import type { Observer } from "../text/decode.js";
import { Archive, localName } from "./archive.js";
import { readNumberFormats } from "./number-format.js";
import { SharedStrings } from "./shared-strings.js";
import { type Lookups, SheetRows } from "./sheet-rows.js";

interface Relationship {
  readonly id: string | undefined;
  /** The last part of its URI, which is the same in transitional and strict workbooks. */
  readonly type: string;
  readonly path: string;
}

/** Each workbook is opened once, since finding the header and both passes over the rows need its strings. */
const workbooks = new WeakMap<InputFile, Promise<Workbook>>();

interface Workbook {
  readonly archive: Archive;
  readonly lookups: Lookups;
  readonly sheets: readonly { readonly name: string; readonly path: string }[];
}

/** The sheets of an .xlsx workbook in the order of their tabs, hidden ones last. */
export async function sheetGrids({ file, observer }: Source): Promise<Grid[]> {
  const workbook = await remembered(workbooks, file, () => openWorkbook(file));
  return workbook.sheets.map(({ name, path }) => ({
    sheet: name,
    top: (count) => firstRows(readSheet(workbook, path), count),
    rows: () => readSheet(workbook, path, observer),
  }));
}

async function* readSheet({ archive, lookups }: Workbook, path: string, observer?: Observer): AsyncGenerator<Row[]> {
  const sheet = new SheetRows(lookups);
  for await (const fraction of archive.stream(path, sheet)) {
    yield sheet.take();
    observer?.progress(fraction);
  }
}

async function openWorkbook(file: InputFile): Promise<Workbook> {
  const archive = await Archive.open(file);
  const main = (await relationshipsOf(archive, "")).find(({ type }) => type === "officeDocument");
  const path = main?.path ?? "xl/workbook.xml";
  const parts = await relationshipsOf(archive, path);
  if (!path.endsWith(".xml") || !parts.some(({ type }) => type === "worksheet")) {
    throw new InputError("this ZIP archive is not an .xlsx workbook; unpack it, or save the table as .xlsx or CSV");
  }

  const sheets: { name: string; path: string; hidden: boolean }[] = [];
  let from1904 = false;
  await archive.read(path, {
    open(name, attributes) {
      if (name === "workbookPr") from1904 ||= attributes.date1904 === "1" || attributes.date1904 === "true";
      if (name !== "sheet") return;
      const id = Object.entries(attributes).find(([attribute]) => localName(attribute) === "id")?.[1];
      const part = parts.find((candidate) => candidate.id === id && candidate.type === "worksheet");
      const hidden = (attributes.state ?? "visible") !== "visible";
      if (part) sheets.push({ name: attributes.name ?? "", path: part.path, hidden });
    },
  });
  sheets.sort((one, other) => Number(one.hidden) - Number(other.hidden));

  const pathOf = (wanted: string): string | undefined =>
    parts.find((part) => part.type === wanted && archive.has(part.path))?.path;
  const [stylesPath, stringsPath] = [pathOf("styles"), pathOf("sharedStrings")];
  const strings = new SharedStrings();
  file.dependants.push(strings);
  if (stringsPath) await strings.load(archive, stringsPath);
  const formats = stylesPath ? await readNumberFormats(archive, stylesPath) : [];
  return { archive, sheets, lookups: { strings, formats, from1904 } };
}

/** The parts that a part refers to. The empty path stands for the archive itself. */
async function relationshipsOf(archive: Archive, part: string): Promise<Relationship[]> {
  const folder = posix.dirname(part);
  const path = posix.join(folder, "_rels", `${posix.basename(part)}.rels`);
  const relationships: Relationship[] = [];
  if (!archive.has(path)) return relationships;
  await archive.read(path, {
    open(_name, { Id: id, Type: type, Target: target }) {
      if (!type || !target) return;
      relationships.push({ id, type: posix.basename(type), path: posix.resolve("/", folder, target).slice(1) });
    },
  });
  return relationships;
}
