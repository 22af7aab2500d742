// Lines up some words of a passage with one name of a record.
import { distance } from "fastest-levenshtein";
import { isTelling, type Word } from "../../names/organisations/words.js";
import type { Term } from "./passage.js";

export interface Alignment {
  /** The passage's words that are in the name, in order. */
  readonly matched: readonly Term[];
  /** How many of them are only alike: abbreviated, misspelt or in another language. */
  readonly alike: number;
  /** The passage's words that the name lacks, and the name's words that the passage lacks. */
  readonly extra: readonly Term[];
  readonly missing: readonly Word[];
  readonly isInOrder: boolean;
}

const SHORTEST_ABBREVIATION = 3;
const SHORTEST_MISSPELT = 5;

export function align(terms: readonly Term[], name: readonly Word[]): Alignment {
  /** For each term, the place of its word in the name, or -1. */
  const places = terms.map(() => -1);
  const isTaken = name.map(() => false);
  const pair = (fits: (term: Word, word: Word) => boolean): number => {
    let paired = 0;
    terms.forEach((term, at) => {
      if (places[at] !== -1) return;
      const place = name.findIndex((word, place) => !isTaken[place] && fits(term, word));
      if (place < 0) return;
      places[at] = place;
      isTaken[place] = true;
      paired++;
    });
    return paired;
  };
  const leftOver = (): Pick<Alignment, "extra" | "missing"> => ({
    extra: terms.filter((_, at) => places[at] === -1),
    missing: name.filter((_, place) => !isTaken[place]),
  });

  pair((term, word) => term.term === word.term);
  let rest = leftOver();
  let alike = 0;
  if (rest.extra.length > 0 && rest.missing.length > 0) {
    if (spelling(rest.extra) === spelling(rest.missing)) rest = { extra: [], missing: [] };
    else {
      alike = pair(areAlike);
      rest = leftOver();
    }
  }
  const order = places.filter((place) => place >= 0);
  const { extra, missing } = rest;
  const matched = terms.filter((term) => !extra.includes(term));
  return { matched, alike, extra, missing, isInOrder: order.every((place, at) => place > (order[at - 1] ?? -1)) };
}

/** Words that differ only in their spaces are equal, as "Jiao Tong" and "Jiaotong" are. */
export function spelling(words: readonly Word[]): string {
  return words.reduce((text, { term }) => text + term, "");
}

function areAlike(written: Word, word: Word): boolean {
  const [a, b] = [written.folded, word.folded];
  if (written.kind === "number" || word.kind === "number") return false;
  const shorter = Math.min(a.length, b.length);
  if (shorter >= SHORTEST_ABBREVIATION && (b.startsWith(a) || a.startsWith(b))) return true;
  if (shorter > SHORTEST_MISSPELT && a.startsWith(b.slice(0, SHORTEST_MISSPELT + 1))) return true;
  return shorter >= SHORTEST_MISSPELT && distance(a, b) <= Math.floor((shorter + 1) / 4);
}

/** How much some words say about which organisation is meant. */
export function weightOf(words: readonly Word[]): number {
  return words.reduce((sum, word) => sum + (isTelling(word) ? 2 : 1), 0);
}
