// A work as a reference list gives it. The admin page imports this file, so it must not read any.

import type { WorkType } from "./genres.js";
import { counted } from "./text.js";

/** A name as the item writes it, with the entity that it is linked to. */
export interface CitedName {
  readonly name: string;
  readonly entity?: string | undefined;
}

export interface Citation {
  /** The work's id. */
  readonly id: string;
  readonly type: WorkType;
  readonly title?: string | undefined;
  readonly authors: readonly CitedName[];
  readonly editors: readonly CitedName[];
  /** `YYYY`, `YYYY-MM` or `YYYY-MM-DD`. */
  readonly date?: string | undefined;
  /** The journal, book or proceedings that it appeared in. */
  readonly container?: CitedName | undefined;
  readonly volume?: string | undefined;
  readonly issue?: string | undefined;
  readonly firstPage?: string | undefined;
  readonly lastPage?: string | undefined;
  readonly publisher?: string | undefined;
  readonly doi?: string | undefined;
  /** An http or https address. */
  readonly url?: string | undefined;
  readonly issn: readonly string[];
  readonly isbn: readonly string[];
  readonly language?: string | undefined;
  readonly abstract?: string | undefined;
  readonly keywords: readonly string[];
}

/** A piece of a citation's text. The kind lets a page style it, or make a link of it. */
export interface CitationPart {
  readonly text: string;
  readonly kind?: "person" | "title" | "container" | "address";
  readonly entity?: string | undefined;
}

/** A collaboration's paper would otherwise fill pages. */
const MOST_NAMES = 20;

/** "Authors (year). Title. Journal, volume(issue), pages. Address", with whatever is known. */
export function citationParts(citation: Citation): CitationPart[] {
  const { authors, editors, title = "[No title]", date, publisher, type } = citation;
  const people = authors.length > 0 ? names(authors) : editedBy(editors);
  const year: CitationPart = { text: `(${date?.slice(0, 4) ?? "n.d."})` };
  const heading: CitationPart = { text: title, kind: "title" };
  const address = addressOf(citation);
  const sentences: CitationPart[][] = [
    [...(people.length > 0 ? people : [heading]), { text: " " }, year],
    people.length > 0 ? [heading] : [],
    source(citation),
    publisher && type.genre !== "article" ? [{ text: publisher }] : [],
  ];
  const parts = sentences.flatMap((sentence) => {
    const last = sentence.at(-1);
    return last ? [...sentence, { text: /[.?!。]$/.test(last.text) ? " " : ". " }] : [];
  });
  return address ? [...parts, { text: address, kind: "address" }] : parts;
}

export function citationText(citation: Citation): string {
  return citationParts(citation)
    .map(({ text }) => text)
    .join("")
    .trimEnd();
}

/** Where the work is found: at its DOI, or else in its repository. */
export function addressOf({ doi, url }: Citation): string | undefined {
  return doi ? `https://doi.org/${doi.replace(/[%#?"<>\s]/g, encodeURIComponent)}` : url;
}

export function pageRange({ firstPage, lastPage }: Citation, dash: string): string | undefined {
  return firstPage && lastPage && firstPage !== lastPage ? firstPage + dash + lastPage : firstPage;
}

function names(people: readonly CitedName[]): CitationPart[] {
  const shown = people.length > MOST_NAMES ? people.slice(0, MOST_NAMES - 1) : people;
  const parts = shown.map(({ name, entity }): CitationPart[] => [{ text: name, kind: "person", entity }]);
  if (shown !== people) parts.push([{ text: `and ${counted(people.length - shown.length, "other")}` }]);
  return joined(parts, "; ");
}

function editedBy(editors: readonly CitedName[]): CitationPart[] {
  return editors.length > 0 ? [...names(editors), { text: editors.length > 1 ? ", eds." : ", ed." }] : [];
}

function source(citation: Citation): CitationPart[] {
  const { container, volume = "", issue, type } = citation;
  if (!container) return [];
  const isPart = type.genre === "chapter" || type.genre === "conference";
  const title: CitationPart = { text: container.name, kind: "container", entity: container.entity };
  const details = [volume + (issue ? `(${issue})` : ""), pageRange(citation, "–")];
  return joined(
    [isPart ? [{ text: "In " }, title] : [title], ...details.flatMap((text) => (text ? [[{ text }]] : []))],
    ", ",
  );
}

function joined(groups: readonly CitationPart[][], separator: string): CitationPart[] {
  return groups.flatMap((group, at) => (at > 0 ? [{ text: separator }, ...group] : group));
}
