import type { Citation, CitedName } from "../../../model/citation.js";
import type { Genre } from "../../../model/work-type.js";
import { divideName, invertedName } from "./names.js";

const TYPES: Readonly<Record<Genre, string>> = {
  article: "JOUR",
  book: "BOOK",
  chapter: "CHAP",
  conference: "CPAPER",
  thesis: "THES",
  report: "RPRT",
  preprint: "UNPB",
  text: "GEN",
  dataset: "DATA",
  software: "COMP",
  product: "GEN",
  patent: "PAT",
};

export function risRecord(citation: Citation): string {
  const { type, date } = citation;
  const tags: Readonly<Record<string, string | undefined | readonly string[]>> = {
    TY: TYPES[type.genre],
    ID: citation.id,
    TI: citation.title,
    AU: citation.authors.map(risName),
    // In a book, A2 is the editor of its series.
    [type.genre === "book" ? "A3" : "A2"]: citation.editors.map(risName),
    PY: date?.slice(0, 4),
    DA: date?.includes("-") ? `${date.replaceAll("-", "/")}${date.length > 7 ? "/" : "//"}` : undefined,
    T2: citation.container?.name,
    VL: citation.volume,
    IS: citation.issue,
    SP: citation.firstPage,
    EP: citation.lastPage,
    PB: citation.publisher,
    M3: type.label,
    DO: citation.doi,
    UR: citation.url,
    SN: [...citation.issn, ...citation.isbn],
    LA: citation.language,
    KW: citation.keywords,
    AB: citation.abstract,
  };
  const lines = Object.entries(tags).flatMap(([tag, values]) =>
    [values].flat().flatMap((value) => (value ? `${tag}  - ${value}\r\n` : [])),
  );
  return `${lines.join("")}ER  - \r\n\r\n`;
}

/** A comma at the end tells reference managers not to turn a group's name around. */
function risName({ name }: CitedName): string {
  return divideName(name) || !name.includes(" ") || name.includes(",") ? invertedName(name) : `${name},`;
}
