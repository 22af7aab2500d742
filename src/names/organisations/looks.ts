// Guesses from their spelling whether words that the vocabulary lacks are names, ordinary words, firms or parts of a
// town.
import { readSets } from "../../model/tables.js";
import { isCity } from "./cities.js";
import { ADDRESS_WORDS, ending } from "./special-cases.js";
import { isAcronym, type Word } from "./words.js";

/** "Nanjing" and "Chongqing" are no participles. */
const ORDINARY_ENDING = new RegExp(`(?:.{3}(?:${ending("english")}|[^jqx]ing)|${ending("german")})$`);
const { ordinary: ORDINARY_WORDS } = readSets("organisations/ordinary-words", ["ordinary"]);

const TRADE = new RegExp(
  `\\b(?:health ?(?:care)? ${ending("after health")}|${ending("trade")})(?: ${ending("after trade")})?$`,
);
const TRADE_OR_SUBJECT = new RegExp(`\\b${ending("trade or subject")}$`);
const INNER_CAPITAL = /^(?!Ma?c)\p{Lu}\p{Ll}{2,}\p{Lu}\p{Ll}{2}/u;

/** Whether a word that the vocabulary lacks looks like a name, and not like "Translational" or "Kernphysik". */
export function isNameLike(word: Word): boolean {
  if (word.kind !== "proper") return false;
  const { folded } = word;
  return isAcronym(word) || !(ORDINARY_WORDS.has(folded) || ORDINARY_ENDING.test(folded));
}

export function isFirm(words: readonly Word[]): boolean {
  const names = words.filter(isNameLike);
  const [name] = names;
  if (!name || words.some(({ kind }) => kind === "street")) return false;
  const text = words.map(({ folded }) => folded).join(" ");
  const trade = TRADE.exec(text) ?? (names.length > 1 ? TRADE_OR_SUBJECT.exec(text) : null);
  if (trade) return text.indexOf(name.folded) < trade.index;
  return words.length === 1 && INNER_CAPITAL.test(name.text) && !isCity(words);
}

/** Whether the word is usual in the names of districts and buildings. */
export function isSite({ folded }: Word): boolean {
  return ADDRESS_WORDS.site.has(folded);
}
