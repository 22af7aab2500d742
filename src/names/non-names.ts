import { readSets } from "../model/tables.js";
import { fold, foldWords } from "../model/text.js";

export const NAMES_NOTHING = "the value names nothing";

const NON_NAMES = readSets("non-names", ["other", "person"], (entry, label) =>
  label === "person" ? spaced(entry) : fold(entry),
);
/** Longer values are not even folded, which saves time on nearly every affiliation. */
const LONGEST_NON_NAME = 24;

/** Whether a value is what people type into a form when they have nothing to say. */
export function namesNothing(value: string): boolean {
  return value.length <= LONGEST_NON_NAME && NON_NAMES.other.has(fold(value));
}

/** Whether a value stands in for a person's name, as "et al." and "Anonymous" do. */
export function namesNobody(value: string): boolean {
  return NON_NAMES.person.has(spaced(value));
}

function spaced(text: string): string {
  return foldWords(text).join(" ");
}
