import { withoutUmlautSpelling } from "./fit.js";
import { hasSyllabicGivenNames } from "./frequency.js";
import { isInitial, type NameForm } from "./name.js";

/**
 * "Smith, John" holds `smit j`, as do all whose names begin so, and `smith john`. "Smith, J." holds `smith j.` in place
 * of the second. A spelt-out name asks for the narrow keys alone, so that it neither loads every J. Smith nor is lost
 * among them. Stored data depends on these keys.
 */
export interface NameKeys {
  readonly index: readonly string[];
  readonly lookup: readonly string[];
  readonly blocks: readonly string[];
}

/** Enough to keep Chris with Christopher, and Jing-Xiu with Jingxiu. */
const GIVEN_LETTERS = 4;
/** A block goes by the start of the family name, so that a slip later in it stays in the block. */
const FAMILY_LETTERS = 4;
const PREFIX = "researcher~";

export function keysOfForms(forms: readonly NameForm[]): NameKeys {
  const keys = { index: [], lookup: [], blocks: [] };
  for (const form of forms) for (const family of familyKeys(form)) addKeys(keys, family, form);
  return keys;
}

function addKeys({ index, lookup, blocks }: Record<keyof NameKeys, string[]>, family: string, form: NameForm): void {
  const [first, second] = form.given;
  if (first === undefined) {
    add(PREFIX + family, index, lookup, blocks);
    return;
  }
  const initial = `${PREFIX}${family} ${first.charAt(0)}`;
  const block = (given: string): string => `${PREFIX}${family.slice(0, FAMILY_LETTERS)} ${given.charAt(0)}`;
  add(block(first), index, blocks);
  add(`${initial}.`, lookup);
  if (isInitial(first)) {
    add(`${initial}.`, index);
    add(block(first), lookup);
    // "G. Elisa" is compared with those who are called Elisa too.
    if (second !== undefined && !isInitial(second)) add(block(second), index, blocks);
  }
  const spelt = form.given.filter((word) => !isInitial(word));
  if (!hasSyllabicGivenNames(form.family)) {
    if (spelt[0]) add(`${PREFIX}${family} ${withoutUmlautSpelling(spelt[0]).slice(0, GIVEN_LETTERS)}`, index, lookup);
    return;
  }
  // A block holds a bounded number of entities, which under such a crowded initial may not be all.
  if (spelt.length > 0) add(`${PREFIX}${family} ${spelt.join("")}`, index, lookup, blocks);
  if (second !== undefined) add(`${initial}+${second.charAt(0)}`, index, lookup, blocks);
  if (isInitial(first)) add(`${initial}.`, blocks);
}

function add(text: string, ...lists: string[][]): void {
  // Cutting a word short may cut a character in half, and a block's key is stored as text.
  const key = text.toWellFormed();
  for (const list of lists) if (!list.includes(key)) list.push(key);
}

/** A double family name is found by either half, and any by its letters run together. */
function familyKeys({ family, particles }: NameForm): string[] {
  const joined = family.join("");
  const isSimple = family.length === 1 && particles === "";
  const words = isSimple ? [joined] : [joined, particles + joined, family[0] ?? "", family.at(-1) ?? ""];
  return words.filter((word) => word !== "").map(withoutUmlautSpelling);
}
