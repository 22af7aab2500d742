// Guesses from their spelling whether words that the vocabulary lacks are names, ordinary words, firms or parts of a
// town.
import { readSets } from "../../model/tables.js";
import { isCity } from "./cities.js";
import { ADDRESS_WORDS } from "./special-cases.js";
import { isAcronym, type Word } from "./words.js";

const ENGLISH_ENDING =
  /.{3}(al|ic|ive|[ao]ry|lar|ous|ed|[^jqx]ing|[st]ions?|ments?|ity|ities|[ae]nces?|ers|sciences?)$/;
const GERMAN_ENDING =
  /(physik|chemie|kunde|technik|lehre|medizin|schaft(en)?|geschichte|recht|wesen|bau|ung(en)?|[aeo]tik|omie|phie|gie|isch\w{0,2})$/;
const { ordinary: ORDINARY_WORDS } = readSets("organisations/ordinary-words", ["ordinary"]);

/** How the names of firms and of providers of care end. */
const TRADE =
  /\b(health ?(care)?( (systems?|services?|network|partners|group|sciences))?|medical (group|systems?)|pharma(ceuticals?)?|therapeutics|diagnostics|biosciences?|biotech|scientific|technologies|industries)( (ag|bv|nv|ab|sa))?$/;
/** These words end subjects as often as firms, so they mark a firm only after two names, as in "Ada Quill Medicine". */
const TRADE_OR_SUBJECT = /\b(medicine|research)$/;
const INNER_CAPITAL = /^(?!Ma?c)\p{Lu}\p{Ll}{2,}\p{Lu}\p{Ll}{2}/u;

/** Whether a word that the vocabulary lacks looks like a name, and not like "Translational" or "Kernphysik". */
export function isNameLike(word: Word): boolean {
  if (word.kind !== "proper") return false;
  const { folded } = word;
  return isAcronym(word) || !(ORDINARY_WORDS.has(folded) || ENGLISH_ENDING.test(folded) || GERMAN_ENDING.test(folded));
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
