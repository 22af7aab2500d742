import { type Citation, type CitedName, pageRange } from "../../../model/citation.js";
import { fold } from "../../../model/text.js";
import type { Genre } from "../../../model/work-type.js";
import { divideName } from "./names.js";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const MASTER_THESIS = "c_bdcc";
const DOCTORAL_THESIS = "c_db06";

/** Only the types that every BibTeX style knows. */
const ENTRY_TYPES: Readonly<Partial<Record<Genre, string>>> = {
  article: "article",
  book: "book",
  chapter: "incollection",
  conference: "inproceedings",
  thesis: "phdthesis",
  report: "techreport",
};
const PUBLISHER_FIELDS: Readonly<Partial<Record<Genre, string>>> = { thesis: "school", report: "institution" };

/** BibTeX counts braces even after a backslash, so a brace in the text is written as a command. */
const COMMANDS: Readonly<Record<string, string>> = {
  "\\": "textbackslash",
  "{": "textbraceleft",
  "}": "textbraceright",
  "~": "textasciitilde",
  "^": "textasciicircum",
  "<": "textless",
  ">": "textgreater",
};

/** One entry, in UTF-8. */
export function bibtexEntry(citation: Citation): string {
  const { type, title, container, date, keywords } = citation;
  const entryType = type.code === MASTER_THESIS ? "mastersthesis" : (ENTRY_TYPES[type.genre] ?? "misc");
  const isPart = type.genre === "chapter" || type.genre === "conference";
  const text = (value: string | undefined): string | undefined => value && latex(value);
  const fields: Readonly<Record<string, string | undefined>> = {
    author: nameList(citation.authors),
    editor: nameList(citation.editors),
    // The second pair of braces keeps styles from changing the title's capitals.
    title: title && `{${latex(title)}}`,
    [isPart ? "booktitle" : "journal"]: text(container?.name),
    year: date?.slice(0, 4),
    day: date?.slice(8),
    volume: text(citation.volume),
    number: text(citation.issue),
    pages: text(pageRange(citation, "–"))?.replaceAll("–", "--"),
    [PUBLISHER_FIELDS[type.genre] ?? "publisher"]: text(citation.publisher),
    // Styles print this in place of "PhD thesis".
    type: entryType === "phdthesis" && type.code !== DOCTORAL_THESIS ? type.label : undefined,
    document_type: entryType === "misc" ? type.label : undefined,
    doi: verbatim(citation.doi),
    url: verbatim(citation.url),
    issn: verbatim(citation.issn.join(", ")),
    isbn: verbatim(citation.isbn.join(", ")),
    language: text(citation.language),
    keywords: text(keywords.join(keywords.some((keyword) => keyword.includes(",")) ? "; " : ", ")),
    abstract: text(citation.abstract),
  };
  const lines = Object.entries(fields).flatMap(([name, value]) => (value ? `  ${name} = {${value}},\n` : []));
  const month = MONTHS[Number(date?.slice(5, 7)) - 1];
  return `@${entryType}{${keyOf(citation)},\n${lines.join("")}${month ? `  month = ${month},\n` : ""}}\n\n`;
}

/** Such as `abel2021-3f9c01d2`. The end of the work's id makes it the same in every list, whatever else is listed. */
function keyOf({ authors, editors, date, id }: Citation): string {
  const name = (authors[0] ?? editors[0])?.name ?? "";
  const family = fold(divideName(name)?.family ?? name).replace(/[^a-z]/g, "");
  return `${family.slice(0, 20) || "work"}${date?.slice(0, 4) ?? ""}-${id.slice(-8)}`;
}

function nameList(people: readonly CitedName[]): string {
  return people
    .map(({ name }) => {
      const divided = divideName(name);
      if (!divided || /\band\b/i.test(name)) return `{${latex(name)}}`;
      return latex([divided.family, divided.suffix, divided.given].filter(Boolean).join(", "));
    })
    .join(" and ");
}

function latex(text: string): string {
  return (
    text
      .replace(/[\\{}~^<>&%$#_]/g, (sign) => (COMMANDS[sign] ? `\\${COMMANDS[sign]}{}` : `\\${sign}`))
      // TeX would join two hyphens into a dash, and other pairs of signs into quotation marks and the like.
      .replace(/([-'`])(?=\1)|[?!](?=`)/g, "$&{}")
  );
}

function verbatim(text: string | undefined): string | undefined {
  return text?.replace(/[\\{}]/g, encodeURIComponent);
}
