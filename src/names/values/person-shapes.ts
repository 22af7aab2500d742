// Guesses from its shape and its words whether a text is a person's name, or an institution's.
import { readSets } from "../../model/tables.js";
import { fold, foldWords } from "../../model/text.js";
import { areaAtEnd } from "../organisations/address.js";
import { isHead } from "../organisations/vocabulary.js";
import { wordsOf } from "../organisations/words.js";
import { isInitials } from "../people/parts.js";
import { isGroupName } from "../people/values.js";

const { given: GIVEN } = readSets("people/first-names", ["given"]);
const { team: TEAMS } = readSets("people/teams", ["team"]);
const UNSPACED_NAME = /^[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]{2,5}$/u;

/** Whether a word is a given name that is seldom a family name. */
export function isGivenName(word = ""): boolean {
  return GIVEN.has(fold(word.split("-", 1)[0] ?? ""));
}

export function hasInitials(text: string): boolean {
  const words = text.split(/[ ,]+/);
  return words.some((word) => isInitials(word, /\p{Ll}/u.test(text)) && /^\p{Lu}/u.test(word));
}

/** Whether a text has the shape of a whole name: "Quill, Ada", "Ada Quill" or "王伟". */
export function isWholeName(text: string): boolean {
  if (isGroupName(text) || isAffiliation(text)) return false;
  const words = text.split(/[ ,]+|(?<=\.)(?=\p{L}{2})/u).filter((word) => /\p{L}/u.test(word));
  return words.length > 1 ? !words.every((word) => isInitials(word, false)) : UNSPACED_NAME.test(text);
}

/** Whether initials or a usual given name show that a whole name is a person's. */
export function isPersonLike(text: string): boolean {
  const given = text.slice(text.indexOf(",") + 1).trim();
  return isWholeName(text) && (hasInitials(text) || isGivenName(given.split(" ", 1)[0]));
}

/** Whether a text names where somebody works or lives. A team, such as "Ice Study Group", is an author instead. */
export function isAffiliation(text: string): boolean {
  if (foldWords(text).some((word) => TEAMS.has(word))) return false;
  const words = wordsOf(text);
  const [before = "", ...after] = text.split(",");
  // "Bank, Ada" is a person.
  if (
    after.length === 1 &&
    !before.trim().includes(" ") &&
    words.length <= 3 &&
    !isHead(words[1] ?? { term: "", kind: "proper" })
  )
    return isCountry(after[0] ?? "") && !isGivenName(after[0]?.trim());
  if (isGivenName(words[0]?.text) && words.length === 2) return false;
  return words.some((word) => isHead(word) && word.text.length > 3) || isGroupName(text) || isCountry(text);
}

function isCountry(text: string): boolean {
  const words = wordsOf(text);
  const area = areaAtEnd(words);
  return area?.at === 0 && !area.isRegion && text.trim().length > 3;
}
