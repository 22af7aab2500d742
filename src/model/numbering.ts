import { memoise } from "./memoise.js";
import { hasText, isRestricted, type Metadata, valuesOf } from "./metadata.js";
import { tidy } from "./text.js";

/** Where in its journal or book a work stands, as written. */
export interface Numbering {
  readonly volume: string | undefined;
  readonly issue: string | undefined;
  readonly firstPage: string | undefined;
  readonly lastPage: string | undefined;
}

// Schemas differ, but agree on the last word of these fields' names: oaire.citation.volume, cg.volume.
const FIELDS = Object.entries({
  volume: /\.(volume|vol)$/i,
  issue: /\.issue$|\.(description|citation)\.number$/i,
  firstPage: /\.(startpage|spage|firstpage|pagestart)$/i,
  lastPage: /\.(endpage|epage|lastpage|pageend)$/i,
  pages: /\.(pages|pagerange|pagination)$|^dcterms\.extent$/i,
});
const RANGE = /^(?:pp?\. ?)?(\w*\d+) ?[-–]+ ?(\w*\d+)$/;
/** A longer value is a note, and no number. */
const LONGEST = 100;

const factIn = memoise((field) => FIELDS.find(([, pattern]) => pattern.test(field))?.[0] ?? "", 1000);

/** From an item's public values, wherever its repository keeps them. */
export function numberingOf(metadata: Metadata): Numbering {
  const found: Record<string, string> = {};
  for (const field of Object.keys(metadata)) {
    const fact = factIn(field);
    const value = fact && valuesOf(metadata, field).find((one) => hasText(one) && !isRestricted(one));
    if (value && value.value.length <= LONGEST) found[fact] ??= tidy(value.value);
  }
  const { volume, issue, firstPage, lastPage, pages = "" } = found;
  const range = RANGE.exec(pages);
  return { volume, issue, firstPage: firstPage ?? range?.[1], lastPage: lastPage ?? range?.[2] };
}
