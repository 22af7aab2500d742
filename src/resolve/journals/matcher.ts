import { distance } from "fastest-levenshtein";
import { isOneCase } from "../../model/text.js";
import { abbreviates, outline } from "../../names/journals/abbreviation.js";
import { titlesClash } from "../../names/journals/clash.js";
import { readTitle, type Title } from "../../names/journals/title.js";
import { type Resemblance, SCORE, strongest } from "../../names/resemblance.js";
import type { Matcher } from "../matching/matcher.js";
import { scoredMatcher } from "../matching/scored-matcher.js";
import { readJournal } from "./read.js";

/** Shorter titles that differ by a letter, such as "Plant Cell" and "Plant Cells", are usually two journals. */
const SHORTEST_MISSPELT = 20;

export const journalMatcher: Matcher = scoredMatcher<Title>({
  type: "journal",
  read: readJournal,
  parse: ({ name }) => readTitle(name),
  keysOf: (title) => [title.joined, outline(title)],
  resemblance,
  namesClash: titlesClash,
  isFuller(name, than) {
    const [ours, theirs] = [readTitle(name), readTitle(than)];
    if (ours.joined !== theirs.joined) return abbreviates(theirs, ours);
    return flaws(name) < flaws(than);
  },
});

/**
 * Counts what makes a title a poor name for the entity: a volume after it, an acronym in brackets, and being all in one
 * letter case.
 */
function flaws(name: string): number {
  return [readTitle(name).name !== name, /\(\p{Lu}+\)$/u.test(name), isOneCase(name)].filter(Boolean).length;
}

function resemblance(ours: readonly Title[], theirs: readonly Title[]): Resemblance | undefined {
  const found = strongest(fullest(ours), fullest(theirs), byWords);
  if (!found) return undefined;
  const additionsOf = (titles: readonly Title[]): string[] => titles.flatMap(({ addition }) => addition || []);
  const [a, b] = [additionsOf(ours), additionsOf(theirs)];
  if (a.some((one) => b.some((other) => areAlike(one, other)))) return { ...found, score: found.score + 0.01 };
  if (a.length > 0 && b.length > 0) {
    return { score: SCORE.remote, reason: `${found.reason}, but another place or subtitle` };
  }
  const bothPlain = [ours, theirs].every((titles) => titles.some(({ addition }) => !addition));
  if (bothPlain) return found;
  if (![...ours, ...theirs].some(({ mayBeSection }) => mayBeSection))
    return { ...found, score: Math.min(found.score, SCORE.likely) };
  return { score: SCORE.plausible, reason: `${found.reason}, but one has more in brackets` };
}

/** Places and subtitles are abbreviated and reworded freely, so only their first four letters are compared. */
function areAlike(a: string, b: string): boolean {
  return a.slice(0, 4) === b.slice(0, 4);
}

/**
 * Leaves out the titles that abbreviate another of the same journal. One abbreviation may fit two full titles, and
 * would otherwise join their journals.
 */
function fullest(titles: readonly Title[]): readonly Title[] {
  return titles.length === 1 ? titles : titles.filter((title) => !titles.some((other) => abbreviates(title, other)));
}

function byWords(a: Title, b: Title): Resemblance | undefined {
  if (a.joined === b.joined) return { score: SCORE.sure, reason: "same title" };
  const [short, full] = a.joined.length < b.joined.length ? [a, b] : [b, a];
  if (abbreviates(short, full)) return { score: SCORE.likely, reason: `"${short.name}" abbreviates "${full.name}"` };
  return isMisspelt(short, full) ? { score: SCORE.plausible, reason: "the titles differ by one letter" } : undefined;
}

function isMisspelt(a: Title, b: Title): boolean {
  if (a.joined.length < SHORTEST_MISSPELT || a.words.length !== b.words.length) return false;
  // A series letter, a numeral or a year is no misspelling.
  const inLongWord = a.words.every(({ text }, at) => text === b.words[at]?.text || /^\p{L}{5,}$/u.test(text));
  return inLongWord && distance(a.joined, b.joined) === 1;
}
