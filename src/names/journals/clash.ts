import { foldWords } from "../../model/text.js";
import { abbreviates } from "./abbreviation.js";
import { readTitle, TITLE_WORDS, type Title } from "./title.js";

/** Words with this many letters in common are taken for one, which covers most abbreviations and cognates. */
const STEM = 4;

/** Whether two titles are plainly two journals', even under one ISSN: they have no telling word in common. */
export function titlesClash(one: string, other: string): boolean {
  const [a, b] = [readTitle(one), readTitle(other)];
  if (a.joined === b.joined || isShortFor(a, b) || isShortFor(b, a)) return false;
  const [ours, theirs] = [tellingStems(a), tellingStems(b)];
  if (ours.length === 0 || theirs.length === 0) return false;
  return !ours.some((stem) => theirs.some((word) => stem.startsWith(word) || word.startsWith(stem)));
}

/** Whether a title could be the abbreviation or the acronym of another. */
export function isShortFor(short: Title, full: Title): boolean {
  return abbreviates(short, full) || isAcronymOf(short, full);
}

function tellingStems({ name }: Title): string[] {
  return foldWords(name)
    .filter((word) => word.length > 2 && !TITLE_WORDS.omitted.has(word) && !TITLE_WORDS.common.has(word))
    .map((word) => word.slice(0, STEM));
}

/** Acronyms leave words out and take further letters from others, so their letters need only come in order. */
function isAcronymOf(short: Title, full: Title): boolean {
  if (short.words.length > 2 || !/\p{Lu}.?\p{Lu}/u.test(short.name)) return false;
  let at = -1;
  const letters = foldWords(full.name).join("");
  return [...short.joined].every((letter) => {
    at = letters.indexOf(letter, at + 1);
    return at >= 0;
  });
}
