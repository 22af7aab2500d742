import { type Citation, type CitedName, pageRange } from "../../../model/citation.js";
import type { Genre } from "../../../model/work-type.js";
import { divideName } from "./names.js";

const TYPES: Readonly<Record<Genre, string>> = {
  article: "article-journal",
  book: "book",
  chapter: "chapter",
  conference: "paper-conference",
  thesis: "thesis",
  report: "report",
  preprint: "article",
  text: "document",
  dataset: "dataset",
  software: "software",
  product: "document",
  patent: "patent",
};

/** One item of a CSL JSON array, on one line. */
export function cslItem(citation: Citation): string {
  const { type, date, keywords } = citation;
  // `keyword` is one text, which readers divide at these signs.
  const needsList = keywords.some((keyword) => /[,;]/.test(keyword));
  return JSON.stringify({
    id: citation.id,
    type: TYPES[type.genre],
    genre: type.genre === "thesis" ? type.label : undefined,
    title: citation.title,
    author: cslNames(citation.authors),
    editor: cslNames(citation.editors),
    issued: date && { "date-parts": [date.split("-").map(Number)] },
    "container-title": citation.container?.name,
    volume: citation.volume,
    issue: citation.issue,
    page: pageRange(citation, "-"),
    publisher: citation.publisher,
    DOI: citation.doi,
    URL: citation.url,
    ISSN: citation.issn.join(", ") || undefined,
    ISBN: citation.isbn.join(", ") || undefined,
    language: citation.language,
    ...(needsList ? { categories: keywords } : { keyword: keywords.join(", ") || undefined }),
    abstract: citation.abstract,
  });
}

function cslNames(people: readonly CitedName[]): object[] | undefined {
  return people.length > 0 ? people.map(({ name }) => divideName(name) ?? { literal: name }) : undefined;
}
