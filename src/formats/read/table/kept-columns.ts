// A column whose meaning we do not know is kept as a field of its own, so that it can be made a controlled field later.
import { COLUMN_PREFIX, type Metadata, PLACEHOLDER } from "../../../model/metadata.js";
import { foldWords } from "../../../model/text.js";
import type { Row } from "./row.js";

/** Addresses are private, and a list of references is far longer than all the rest of a row. CR and EM are Web of Science's. */
const NOT_KEPT = /e-?mail|^(cited )?references$|^(CR|EM)$/i;
const LONGEST_NAME = 80;
/** The semicolon that ends `&amp;` divides nothing. A comma without a space does, but not in "Quill,Ada". */
const SEPARATOR = /;(?<!&#?\w{2,7};)|\n|\|\|?|\^\^| \/\/ |,(?<=\S [^\s,]{1,40},)(?=\p{Lu}[^\s,.]{1,40} \S)/u;
/** A cell with a longer part than this is prose, and its semicolons are punctuation. */
const LONGEST_PART = 400;

type Warning = { readonly kind: "warning"; readonly line: number; readonly message: string };

export interface KeptColumn {
  readonly at: number;
  readonly field: string;
}

/** What becomes of the columns that are not read. "Lead institution" is kept as `column.lead_institution`. */
export function otherColumns(
  { line, cells: header }: Row,
  isRead: (at: number) => boolean,
): { kept: KeptColumn[]; warnings: Warning[] } {
  const others = [...header.entries()].filter(([at, name]) => name !== "" && !isRead(at));
  const dropped = others.flatMap(([, name]) => (NOT_KEPT.test(name) ? name : []));
  const message = `columns of references or e-mail addresses are not stored: ${dropped.join(", ")}`;
  return {
    kept: others.filter(([, name]) => !NOT_KEPT.test(name)).map(([at, name]) => ({ at, field: fieldFor(name, at) })),
    warnings: dropped.length > 0 ? [{ kind: "warning", line, message }] : [],
  };
}

function fieldFor(header: string, at: number): string {
  const words = foldWords(header.replace(/(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})/gu, " "));
  return COLUMN_PREFIX + ([...words.join("_")].slice(0, LONGEST_NAME).join("") || at + 1);
}

export function keptCells(cells: readonly string[], columns: readonly KeptColumn[]): Metadata {
  const metadata: Metadata = {};
  for (const { at, field } of columns) {
    const cell = cells[at];
    if (!cell) continue;
    const parts = cell.split(SEPARATOR).map((part) => part.trim());
    while (parts.at(-1) === "") parts.pop();
    // A blank keeps its place, so that the third affiliation is still the third author's.
    const texts = parts.some(({ length }) => length > LONGEST_PART) ? [cell] : parts;
    if (texts.length > 0)
      metadata[field] = [...(metadata[field] ?? []), ...texts.map((text) => ({ value: text || PLACEHOLDER }))];
  }
  return metadata;
}
