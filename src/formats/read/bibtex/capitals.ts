// A last word in capitals is initials in "Smith AB", a family name in "Wei LI", and part of a firm's name in "Marsh AG".
import { readSets } from "../../../model/tables.js";

export type Capitals = "initials" | "family" | "unclear";

const CAPITALS_LAST =
  /^(?!\p{Lu}\.)([^,]*\p{L}{2}[^\s,]*) (\p{Lu}(?:[ .-]{0,2}\p{Lu}){0,3})\.?(?: [JS]r\.?| [23][nr]d)?$/u;
const FIRM_ENDING = /^(?:AG|KG|SA|SE|NV|BV|LL[CP]|PLC|LTD|INC|AI|EU|UK|USA)$/;
const LONGEST_NAME = 100;
const { name: SHORT_FAMILY_NAMES } = readSets("vocabularies/short-family-names", ["name"]);

/**
 * What the capitals at the end of a name are, if it has any. `inOthers` tells what they are in the field's other
 * names, and is asked only when the name itself does not tell.
 */
export function readCapitals(name: string, inOthers: () => Capitals): Capitals | undefined {
  const [, before = "", capitals] = (name.length <= LONGEST_NAME && CAPITALS_LAST.exec(name)) || [];
  if (capitals === undefined) return undefined;
  if (FIRM_ENDING.test(capitals)) return "unclear";
  if (!mayBeFamilyName(capitals)) return "initials";
  // Few middle names begin with I or U, and many short family names end in them.
  const [endsLikeName, followsSyllable] = [/[IU]$/.test(capitals), isSyllable(before)];
  if (capitals.length > 3 || (endsLikeName && followsSyllable)) return "family";
  if (inOthers() === "initials") return "initials";
  return capitals.length > 2 || endsLikeName || followsSyllable ? "family" : inOthers();
}

/** What final capitals mean in a list of names, judged by the names in which that is clear. */
export function usualCapitals(names: readonly string[]): Capitals {
  const readings = names.map((name) => readCapitals(name, () => "unclear"));
  if (readings.includes("initials")) return "initials";
  return readings.includes("family") ? "family" : "unclear";
}

function mayBeFamilyName(capitals: string): boolean {
  if (/[ .-]/.test(capitals)) return false;
  if (capitals.length < 3) return isSyllable(capitals) || /^(?:DO|HA|IM|LY|ЛИ)$/.test(capitals);
  return !/^[^AEIOUY\P{ASCII}]+$/u.test(capitals);
}

function isSyllable(word: string): boolean {
  return SHORT_FAMILY_NAMES.has(word.toLowerCase());
}
