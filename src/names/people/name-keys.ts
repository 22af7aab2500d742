import { withoutUmlautSpelling } from "./fit.js";
import { familyShare } from "./frequency.js";
import { firstNameOf, fullFormsOf, syllablesOf } from "./given-names.js";
import { isInitial, type NameForm } from "./name.js";

/**
 * The keys by which a person's name finds candidates. An entity is stored under the `index` keys, a mention looks for
 * the `lookup` keys, and the second pass compares the entities that share one of the `blocks`. "Smith, John" is stored
 * under `smit j` and `smith john`, and "Smith, J." under `smit j` and `smith j.`. A spelt-out name looks only for
 * `smith john` and `smith j.`, so that it does not load every Jane and James Smith. Stored data depends on these keys.
 */
export interface NameKeys {
  readonly index: readonly string[];
  readonly lookup: readonly string[];
  readonly blocks: readonly string[];
}

/** Enough to keep Chris with Christopher. */
const GIVEN_LETTERS = 4;
/** A block's key has only the start of the family name, so that a typing error later in the name does not change it. */
const FAMILY_LETTERS = 4;
/** A family name that this share of people have can fill a block. */
const CROWDED = 0.004;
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
  const name = firstNameOf(form.given.filter((word) => !isInitial(word)));
  const byName = (given: string): string =>
    `${PREFIX}${family} ${syllablesOf(given) > 0 ? given : withoutUmlautSpelling(given).slice(0, GIVEN_LETTERS)}`;
  if (name !== "") add(byName(name), index, lookup);
  for (const full of fullFormsOf(name)) {
    add(byName(full), index, lookup);
    add(block(full), index, blocks);
  }
  if (familyShare(form.family) < CROWDED) return;
  // A block holds a limited number of entities, and `wang y` has far more. So such names get narrower blocks too.
  if (name !== "") add(byName(name), blocks);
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
