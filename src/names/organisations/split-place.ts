import { areaAtEnd, isCountyInName } from "./address.js";
import { isSystem } from "./name-forms.js";
import type { Phrase } from "./phrases.js";
import { RANK } from "./rank.js";
import { SPECIAL_CASES } from "./special-cases.js";
import { isHead } from "./vocabulary.js";
import { isAcronym, isTelling, type Word } from "./words.js";

/**
 * Splits a phrase into the name (`words`), a place that ends the name (`tail`), and an address that follows without a
 * comma (`rest`). `endsValue` says that no other phrase comes after this one.
 */
export function splitPlace(
  phrase: Phrase,
  rank: number,
  endsValue: boolean,
): { words: Phrase; tail: Phrase; rest: Phrase } {
  const head = phrase.findIndex(isHead);
  // A number at the very end of the value is part of the name. A footnote's number would have an address after it.
  const isOwnNumber = (at: number): boolean =>
    endsValue && at === phrase.length - 1 && /^\d{1,4}$/.test(phrase[at]?.text ?? "");
  let end = phrase.findIndex(
    (word, at) => head >= 0 && at > head && !isOwnNumber(at) && startsAddress(word, phrase[at - 1], rank),
  );
  if (end < 0) end = phrase.length;
  // Leaves out a second organisation, such as CNRS in "University of Tarn and CNRS".
  const last = phrase[end - 1];
  if (
    rank === RANK.university &&
    phrase[end - 2]?.term === "and" &&
    last &&
    isAcronym(last) &&
    /\p{Ll}/u.test(phrase[head]?.text ?? "")
  )
    end -= 2;
  for (let area = areaAtEnd(phrase.slice(0, end)); area; area = areaAtEnd(phrase.slice(0, end))) {
    const name = phrase.slice(0, area.at);
    const before = name.at(-1);
    const isCode = area.isRegion && area.at === end - 1 && phrase[area.at]?.text.length === 2;
    if (area.at <= head || !before || before.kind === "link" || before.kind === "epithet" || !name.some(isTelling))
      break;
    if (area.isRegion && !isCode && (isHead(before) || !phrase.slice(0, head).some(isTelling))) break;
    end = area.at;
  }
  const name = phrase.slice(0, end);
  const place = rank >= RANK.institute ? startOfPlace(name, head) : name.length;
  const cut = isCountyInName(name.slice(0, place), name.slice(place)) ? name.length : place;
  const words = name.slice(0, name.findLastIndex(({ kind }, at) => at < cut && kind !== "link") + 1);
  return { words: words.length > 0 ? words : phrase, tail: name.slice(cut), rest: phrase.slice(end) };
}

/** A number is a postal code or a footnote, except in the name of a numbered university or of a unit. */
function startsAddress(word: Word, before: Word | undefined, rank: number): boolean {
  if (word.kind !== "number" || rank < RANK.umbrella || !/\d/.test(word.text)) return false;
  return (
    word.term.length > 2 ||
    !(before?.kind === "link" || /^n[or]$/.test(before?.folded ?? "") || SPECIAL_CASES.numbered.has(before?.term ?? ""))
  );
}

function startOfPlace(name: Phrase, head: number): number {
  const isPlace = (word: Word): boolean => isTelling(word) || word.kind === "link";
  const start = name.findLastIndex((word) => !isPlace(word)) + 1;
  if (head < 0 || start === name.length) return name.length;
  if (name.slice(0, start).some(isTelling) || isSystem(name.slice(0, start))) {
    const next = name[start];
    if (next?.kind === "proper") return start;
    if (next?.term === "at" && name[start + 1]) return start + 1;
  }
  // A town may follow the name of a state, as in "University of Colorado Boulder".
  for (let end = start + 1; end < name.length; end++) {
    const area = areaAtEnd(name.slice(0, end));
    if (!area?.isRegion || name[area.at]?.kind === "link" || name[head]?.kind !== "university") continue;
    if (name[end]?.term !== "and") return name.findIndex(({ term }, at) => at >= end && term !== "at");
  }
  return name.length;
}
