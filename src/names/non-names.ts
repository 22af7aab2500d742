import { readSets } from "../model/tables.js";
import { fold, foldWords } from "../model/text.js";

export const NAMES_NOTHING = "the value names nothing";

const NON_NAMES = readSets("non-names", ["other", "person"], (entry, label) =>
  label === "person" ? spaced(entry) : fold(entry),
);
/** Longer values are not even folded, which saves time on nearly every affiliation. */
const LONGEST_NON_NAME = 32;
/** DataCite's codes for a missing value, such as "(:unav)", and what spreadsheets and programs write for one. */
const CODE =
  /^\(?:(?:un[a-z]{2}|none|null|tba|etal)\)?(?: .*)?$|^#(?:N\/A|[A-Z/0]+[!?])$|^\[object Object\]$|^NaN$|^NA$/;

/** Whether a value is what people type into a form when they have nothing to say. */
export function namesNothing(value: string): boolean {
  return value.length <= LONGEST_NON_NAME && (NON_NAMES.other.has(fold(value)) || CODE.test(value));
}

/** Whether a value stands in for a person's name, as "et al." and "Anonymous" do. */
export function namesNobody(value: string): boolean {
  const isListed = (text: string): boolean => NON_NAMES.person.has(spaced(text));
  if (isListed(value) || CODE.test(value)) return true;
  // A form with two boxes gives "Unknown, Unknown".
  const halves = value.split(value.includes(",") ? "," : " ");
  return halves.length === 2 && halves.every(isListed);
}

function spaced(text: string): string {
  return foldWords(text).join(" ");
}
