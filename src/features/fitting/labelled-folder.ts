// A labelled set is a folder with the items in items.jsonl, which may be gzipped, and what is known of them in labels.tsv.

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { InputError, messageOf } from "../../model/errors.js";
import { parseEvent } from "../../model/event.js";
import type { Item } from "../../model/item.js";

export interface LabelledFolder {
  readonly name: string;
  readonly items: readonly Item[];
  /** The rows of labels.tsv: the cells of the columns that were asked for, and where the row stands. */
  readonly labels: readonly { readonly at: string; readonly cells: readonly string[] }[];
}

export async function readLabelledFolder(folder: string, columns: readonly string[]): Promise<LabelledFolder> {
  const [plain, labelFile] = [join(folder, "items.jsonl"), join(folder, "labels.tsv")];
  const items = (await linesOf(existsSync(`${plain}.gz`) ? `${plain}.gz` : plain)).map(itemOf);
  const [header, ...rows] = await linesOf(labelFile);
  const cellsOf = (text = ""): string[] => text.split("\t").map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
  const places = columns.map((column) => cellsOf(header?.text.toLowerCase()).indexOf(column));
  if (places.includes(-1))
    throw new InputError([{ at: labelFile, message: `its first line must name the columns ${columns.join(", ")}` }]);
  const labels = rows.map(({ at, text }) => ({ at, cells: places.map((place) => cellsOf(text)[place] ?? "") }));
  return { name: basename(resolve(folder)), items, labels };
}

interface Line {
  readonly at: string;
  readonly text: string;
}

async function linesOf(file: string): Promise<Line[]> {
  try {
    const bytes = await readFile(file);
    return textOf(file.endsWith(".gz") ? gunzipSync(bytes) : bytes)
      .split(/\r\n?|\n/)
      .map((text, index) => ({ at: `${file}, line ${index + 1}`, text }))
      .filter(({ text }) => text.trim() !== "");
  } catch (cause) {
    const isMissing = (cause as NodeJS.ErrnoException).code === "ENOENT";
    throw new InputError([{ at: file, message: isMissing ? "no such file" : messageOf(cause) }], { cause });
  }
}

/** A spreadsheet saves "Unicode text" as UTF-16. */
function textOf(bytes: Buffer): string {
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
}

function itemOf({ at, text }: Line): Item {
  try {
    return parseEvent(JSON.parse(text)).item;
  } catch (cause) {
    throw new InputError([{ at, message: messageOf(cause) }], { cause });
  }
}
