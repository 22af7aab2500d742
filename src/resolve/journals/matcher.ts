import { distance } from "fastest-levenshtein";
import { isOneCase } from "../../model/text.js";
import { abbreviates, outline } from "../../names/journals/abbreviation.js";
import { titlesClash } from "../../names/journals/clash.js";
import { readTitle, TITLE_WORDS, type Title } from "../../names/journals/title.js";
import { differ, type Resemblance, SCORE, strongest } from "../../names/resemblance.js";
import type { Matcher } from "../matching/matcher.js";
import { type Side, scoredMatcher } from "../matching/scored-matcher.js";
import { anchorJournal } from "./anchor.js";
import { parseJournal, type QualifiedTitle } from "./qualifier.js";
import { readJournal } from "./read.js";

/** Shorter titles that differ by a letter, such as "Plant Cell" and "Plant Cells", are usually two journals. */
const SHORTEST_MISSPELT = 20;

export const journalMatcher: Matcher = scoredMatcher<QualifiedTitle>({
  type: "journal",
  read: readJournal,
  anchor: anchorJournal,
  parse: parseJournal,
  keysOf: (title) => [title.joined, outline(title)],
  resemblance,
  mayDifferIn: { scheme: "issn", reason: asPrintAndOnline },
  namesClash: titlesClash,
  isFuller(name, than) {
    const [ours, theirs] = [readTitle(name), readTitle(than)];
    if (ours.joined !== theirs.joined) return abbreviates(theirs, ours);
    return flaws(name) < flaws(than);
  },
});

/**
 * Counts what makes a title a poor name for the entity: a volume after it, an acronym in brackets, being all in one
 * letter case, and a long word without a capital, as catalogues write titles.
 */
function flaws(name: string): number {
  const found = [readTitle(name).name !== name, /\(\p{Lu}+\)$/u.test(name), isOneCase(name), / \p{Ll}{6}/u.test(name)];
  return found.filter(Boolean).length;
}

/** Most journals have a print and an electronic ISSN, and most items give only one. */
function asPrintAndOnline(a: Side<QualifiedTitle>, b: Side<QualifiedTitle>): string | undefined {
  const isIssn = (key: string): boolean => key.startsWith("issn:");
  const isOnePair = new Set([...a.identifiers, ...b.identifiers].filter(isIssn)).size === 2;
  // Any number of journals are called "Bulletin" or "Research Letters".
  const isTelling = ({ words }: Title): boolean => words.some(({ text }) => !TITLE_WORDS.common.has(text));
  const hasSameTitle = a.names.some((one) => isTelling(one) && b.names.some(({ joined }) => joined === one.joined));
  const areListedApart = a.names.some(({ lists }) =>
    b.names.some((other) => other.lists.some((list) => lists.includes(list))),
  );
  const isContradicted = areListedApart || differ(a.names, b.names, ({ doiPrefix }) => doiPrefix);
  return isOnePair && hasSameTitle && !isContradicted ? "same title, and a journal may have two ISSNs" : undefined;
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
