import { memoise } from "../../model/memoise.js";
import { fold, foldWords, shareScript } from "../../model/text.js";
import { readTitle as readJournal } from "../../names/journals/title.js";
import type { Agreement } from "./place.js";
import { WORDS } from "./title.js";

interface Venue {
  /** The words of the whole name, and of each piece that may be a name by itself. */
  readonly names: readonly (readonly string[])[];
  readonly acronyms: readonly string[];
}

/** A name of fewer words is too easily part of another journal's, as "Cancer" is of "Cancer Research". */
const SHORTEST_CONTAINED = 3;
/** Before a subtitle, a translation or a place, which only some databases give. */
const PIECE_END = /: | [=-] |[([]/;
/** Publishers, whose acronyms stand in the names of many venues. */
const PUBLISHERS = /^(IEEE|IFAC|IFIP|SPIE|SIAM|ASME|ASCE|AIAA|JAMA|PLOS)$/;

/** Whether two names may be those of one journal or conference, as different databases write it. */
export function compareVenues(a: string, b: string): Agreement {
  if (!a || !b) return "unknown";
  if (a === b || fold(a) === fold(b)) return "same";
  if (!shareScript(a, b)) return "unknown";
  const [ours, theirs] = [readVenue(a), readVenue(b)];
  const isShortFor = (short: Venue, full: Venue): boolean =>
    short.names.some((one) => full.names.some((other) => isCutFrom(one, other) || isWithin(one, other)));
  const shareAcronym = ours.acronyms.some((acronym) => theirs.acronyms.includes(acronym));
  return shareAcronym || isShortFor(ours, theirs) || isShortFor(theirs, ours) ? "same" : "different";
}

export function isConference(venue: string): boolean {
  return foldWords(venue).some((word) => WORDS.conference.has(word));
}

const readVenue = memoise((text): Venue => {
  const pieces = text.split(PIECE_END);
  // A later piece of few words is a place or a medium, such as "London" or "Electronic Resource".
  const [first = [], ...later] = pieces.map(wordsOf);
  const names = [wordsOf(text), first, ...later.filter(({ length }) => length >= SHORTEST_CONTAINED)];
  const acronyms = /\p{Ll}/u.test(text) ? (text.match(/\b[A-Z]{4,}\b/g) ?? []) : [];
  return { names: names.filter(({ length }) => length > 0), acronyms: acronyms.filter((one) => !PUBLISHERS.test(one)) };
}, 2000);

function wordsOf(name: string): string[] {
  const { words } = readJournal(
    foldWords(name)
      .filter((word) => !/^\d/.test(word))
      .join(" "),
  );
  return words.map(({ text }) => text).filter((word) => !WORDS.proceedings.has(word));
}

/** Whether `short` is made of a beginning of each word of `full`, with or without spaces. So is an acronym. */
function isCutFrom(short: readonly string[], full: readonly string[]): boolean {
  const letters = short.join("");
  let places = new Set([0]);
  for (const word of full) {
    const next = new Set<number>();
    for (const at of places)
      for (let length = 1; length <= word.length && letters[at + length - 1] === word[length - 1]; length++)
        next.add(at + length);
    places = next;
  }
  return places.has(letters.length);
}

/** Whether the words of `short`, whole or cut, stand side by side in `full`. */
function isWithin(short: readonly string[], full: readonly string[]): boolean {
  const fits = (start: number): boolean => short.every((word, at) => full[start + at]?.startsWith(word));
  return short.length >= SHORTEST_CONTAINED && full.some((_, start) => fits(start));
}
