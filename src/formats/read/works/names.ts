import { splitTrimmed, tidy } from "../../../model/text.js";
import { withoutOthers } from "../../../names/values/people.js";
import { familyFirst, fromInitialsLast } from "../../../sources/mapping/names.js";

const SUFFIX = /^([JS]r\.?|II|III|IV|2nd|3rd|4th)$/;
const INITIALS = String.raw`(?:(?![JS]r)\p{Lu}\p{Ll}?\.(?: ?-)? ?){1,5}|\p{Lu}(?:-?\p{Lu}){0,3}\.?`;
export const ONLY_INITIALS = new RegExp(`^(?:${INITIALS})$`, "u");
export const INITIALS_LAST = new RegExp(String.raw`\p{L}{2}\S{0,40} (?:${INITIALS})(?: [JS]r\.?| [23][nr]d)?$`, "u");
const INITIALS_FIRST = /^(\p{Lu}\.|\p{Lu}{1,3} ).{0,60}\p{Ll}{2}/u;
/** "Ann B. Abel". The bare letter of "Ortega Y Gasset" joins two family names. */
export const MIDDLE_INITIAL =
  /^\p{Lu}\p{Ll}\S{0,40}(?: \p{Lu}\p{Ll}\S{0,40})? (?:\p{Lu}\.|(?![YEI])\p{Lu} )(?:.{0,30}[ .])?\p{Lu}\S{0,40}\p{L}$/u;
/** Academic degrees after a name. "MD" and "MA" alone do not match, since they may be initials. */
const DEGREES = /^(?:\p{Lu}{2,4} )*(?:Ph\.? ?D\.?|DPhil|[BMD]Sc)(?: \p{Lu}{2,4}| [BMD]Sc)*$/u;
/** Most names need nothing done to them. */
const FINAL_FORM = /^(?!null,)[^\s,(]+(?: [^\s,(]+)*,(?: (?!null|[JS]r|\d)[^\s,(]+)+$/;
/** What Scopus and Web of Science write where there is nobody. */
const NOBODY = /^\[(no author name available|anonymous)\]$|^(et al\.?|others|\.\.\.|…)$/i;

export function isSuffix(text: string): boolean {
  return SUFFIX.test(text);
}

export function isDegree(text: string): boolean {
  return DEGREES.test(text);
}

export function isNobody(text: string): boolean {
  return NOBODY.test(text);
}

/** Whether initials at either end show that a text without commas holds given names as well as a family name. */
export function isCompleteName(text: string): boolean {
  return INITIALS_LAST.test(text) || INITIALS_FIRST.test(text);
}

/** Whether the two sides of a comma are two people, unlike "García López, Juan C." or "Ann B. Abel, PhD". */
export function areTwoPeople(first: string, second: string): boolean {
  if (!first.includes(" ") || !second.includes(" ") || startsWithParticle(first) || isGroup(first)) return false;
  if (ONLY_INITIALS.test(second) || isDegree(second)) return false;
  return MIDDLE_INITIAL.test(first) || MIDDLE_INITIAL.test(second);
}

function startsWithParticle(text: string): boolean {
  return /^(?:\p{Ll}|(?:Van|Von|D[aeiou]s?|Del|L[ae]) )/u.test(text);
}

/** One name, however an export writes it, as "Family, Given". A group's stays whole. Empty if it names nobody. */
export function personName(text: string): string {
  const own = withoutOthers(text);
  if (FINAL_FORM.test(own)) return own;
  const name = tidy(own.includes("(") ? own.replace(/\((\d{5,}|[^()\s@]*@[^()]*)\)/g, "") : own);
  if (NOBODY.test(name)) return "";
  if (!name.includes(",")) return withComma(name);
  // EndNote marks a group with a comma at its end, and doubles the commas within it. RefWorks writes "null".
  const parts = name.split(",").map((part) => part.trim());
  const [family = "", given, ...rest] = parts.filter((part) => part !== "" && part !== "null");
  if (given === undefined) return family;
  // "Abel, Ann, B." has a middle initial, and MEDLINE's "Abel, Bo C 3rd" a suffix.
  const tail = rest.map((part) =>
    ONLY_INITIALS.test(part) && part.endsWith(".") && !isSuffix(part) ? ` ${part}` : `, ${part}`,
  );
  return `${family}, ${given.replace(/ (?=([JS]r\.?|[23][nr]d)$)/, ", ")}${tail.join("")}`;
}

/** At semicolons, line breaks, DSpace's `||` and Omeka's `^^`. The semicolon that ends `&amp;` divides nothing. */
export function splitList(text: string): string[] {
  const hasMarks = /[;|^]/.test(text);
  return splitTrimmed(text, hasMarks ? /;(?<!&(?:#\w{2,7}|[A-Za-z][a-z]{1,7});)|\n|\|\||\^\^/ : "\n");
}

function withComma(name: string): string {
  if (/\d(?![nr]d|th)|\(/.test(name)) return name;
  // The full stop after PubMed's "Abel AB" ends the list.
  const tight = name.replace(/(?<= \p{Lu}{2,4})\.$/u, "").replace(/\. -(?=\p{Lu})/gu, ".-");
  const initialsLast = fromInitialsLast(tight);
  return initialsLast.includes(",") ? initialsLast : familyFirst(tight);
}

/** Whether the text is a group's name: several words that cannot be split into a family name and a given name. */
export function isGroup(text: string): boolean {
  return text.includes(" ") && !text.includes(",") && !withComma(text).includes(",");
}
