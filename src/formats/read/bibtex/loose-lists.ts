// BibTeX divides names only at "and", but people also type the separators of a list of references.
import { isWhole } from "../../../sources/mapping/names.js";
import { splitAtSlashes } from "../works/name-lists.js";
import { areTwoPeople, isCompleteName, isSuffix, MIDDLE_INITIAL } from "../works/names.js";
import { COMMA, splitOutsideBraces } from "./braces.js";
import { readCapitals } from "./capitals.js";
import { decodeLatex } from "./latex.js";

/** `\;` is a space, and the semicolon of `&amp;` divides nothing. A bar does what a semicolon does. */
const SEMICOLON = /[{}]|(?<!\\)\||;(?<!\\;|&(?:#\w{2,7}|[A-Za-z][a-z]{1,7});)/g;
const SLASH = /[{}]|(?<!\\)\//g;
const AMPERSAND = /[{}]|(?<=[\s~])\\?&(?:amp;)?(?=[\s~])/g;
const INITIALS = /^(?:\p{Lu}\.?[ -]?){1,4}$/u;
const WITH_INITIALS = /^(?:\p{Lu}\.[ -]?)+.*\p{L}{2}$|^\p{L}{2}.* \p{Lu}\.(?:[ -]?\p{Lu}\.)*(?: \p{L}{2}\S*)?$/u;
const FIRM = /\b(?:Co|Cie|Corp|Sons?|Bros|Brothers|Partners|Associates|Limited|LL[CP]|PLC|plc|KG|AG)\b/;

/** Splits a text that BibTeX would read as one name, but that lists several. */
export function splitLooseList(latex: string): string[] {
  if (!/[;&|]/.test(latex)) return hasBareSlashes(latex) ? splitAtSlashes(latex) : splitAtCommas(latex);
  const parts = splitOutsideBraces(latex, SEMICOLON);
  // "Abel; Ann" may be one name with a mistyped comma.
  const isOneName = parts.length === 2 && parts.every((part) => !/[\s,~]/.test(part) && !part.startsWith("{"));
  return isOneName ? [latex] : parts.flatMap(splitAtAmpersands);
}

function hasBareSlashes(latex: string): boolean {
  return latex.includes("/") && splitOutsideBraces(latex, SLASH).length === latex.split("/").length;
}

/** "Ann B. Abel, Bo C. Berg" and "Abel AB, Berg BC", where initials show that no comma is inside a name. */
function splitAtCommas(latex: string): string[] {
  // Nearly every name has no comma, or no initial before it.
  if (!latex.includes(",") || !/^[^,]*\p{Lu}[\s~.,]/u.test(latex)) return [latex];
  const parts = splitOutsideBraces(latex, COMMA);
  const texts = parts.map(decodeLatex);
  const [first = "", second = ""] = texts;
  // The comma has a meaning in BibTeX, so the first part has to show that it is more than a family name.
  const endsInInitials =
    readCapitals(first, () => "unclear") === "initials" && !isSuffix(first.split(" ").at(-1) ?? "");
  const isList = MIDDLE_INITIAL.test(first)
    ? areTwoPeople(first, second)
    : (endsInInitials || /^\p{Lu}\./u.test(first)) && texts.every(isCompleteName);
  return isList && texts.every((text) => text.includes(" ") && !isWhole(text)) ? parts : [latex];
}

/**
 * Splits at ampersands, but only if a comma or initials show that every side is people. Firms have ampersands too, and
 * "Ann Abel \& Bo Berg" has the same shape as "Marine Biology \& Ocean Science".
 */
function splitAtAmpersands(latex: string): string[] {
  // In "Abel, A.; \& Berg, B." the semicolon has already divided the names, so the ampersand is dropped.
  const name = latex.replace(/^\\?&\s+/, "");
  const sides = splitOutsideBraces(name, AMPERSAND).map((side) => splitOutsideBraces(side, COMMA));
  if (sides.length < 2) return [name];
  const texts = sides.flat().map(decodeLatex);
  if (texts.some((text) => isWhole(text) || FIRM.test(text))) return [name];
  if (texts.every((text) => WITH_INITIALS.test(text))) return sides.flat();
  const people = sides.map(familyFirstNames);
  return people.every((names) => names.length > 0) ? people.flat() : [name];
}

/** The names in "Abel, Ann" or "Abel, A., Berg, B.", given the parts between the commas. None for any other shape. */
function familyFirstNames(parts: readonly string[]): string[] {
  if (parts.filter((part) => !isSuffix(part)).length === 2) return [parts.join(", ")];
  const inPairs = parts.length % 2 === 0 && parts.every((part, at) => at % 2 === 0 || INITIALS.test(decodeLatex(part)));
  return inPairs ? parts.flatMap((part, at) => (at % 2 === 0 ? `${part}, ${parts[at + 1]}` : [])) : [];
}
