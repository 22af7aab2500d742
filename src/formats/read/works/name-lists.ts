// Where one name ends and the next begins, in a text that lists several.
import { splitTrimmed } from "../../../model/text.js";
import { dividePeople } from "../../../names/values/divide-people.js";
import { isGivenName } from "../../../names/values/person-shapes.js";
import { wording } from "../../../names/values/wording.js";
import {
  areTwoPeople,
  INITIALS_LAST,
  isCompleteName,
  isDegree,
  isGroup,
  isNobody,
  isSuffix,
  ONLY_INITIALS,
  personName,
  splitList,
} from "./names.js";

/** No name holds one of these. Catalan has a middle dot inside words. */
const DIVIDER = /[|•；、]| · /;

const FAMILY_IN_CAPITALS = /(?<=^|; ?)(\p{Lu}[\p{Lu}'’ -]{2,40}\p{Lu}) (\p{Lu}\p{Ll}[\p{L}-]+)(?=;|$)/gu;
const OTHER_AND = new RegExp(` (?!and |und |et al)${wording("and")} `, "u");

/** The names in one cell. Without another separator, commas may stand both inside names and between them. */
export function splitNames(cell: string): string[] {
  const listed = splitAtMarks(cell);
  const [first = "", ...rest] = listed;
  // PubMed lists the people with commas, then groups after semicolons, and ends with a full stop.
  const isPubmed =
    rest.length > 0 &&
    first.includes(",") &&
    first.split(",").every((part) => / \p{Lu}{1,4}( [JS]r| [23][nr]d)?$/u.test(part.trim()));
  if (isPubmed) return [...splitNames(first), ...rest.map((group) => group.replace(/\.$/, ""))];
  const names = rest.length > 0 || cell.endsWith(";") ? withLastPair(listed) : splitAtAnd(first).flatMap(splitAtCommas);
  return names.map(personName).filter(Boolean);
}

/**
 * A cell of people, in the form that `splitNames` reads. Where "y", "et" or the like joins them, the reading of values
 * says who is who, and "BRUME Odile" gets its comma. This is a step of its own, since ids are made without it.
 */
export function inUsualForm(cell: string): string {
  const pieces = OTHER_AND.test(cell) ? dividePeople(cell) : [];
  const isSure = pieces.length > 1 && !pieces.some(({ isUnsure }) => isUnsure);
  const listed = isSure ? pieces.map(({ text }) => text).join("; ") : cell;
  if (listed.includes(",") && !listed.includes(";")) return listed;
  return listed.replace(FAMILY_IN_CAPITALS, (name, family, given) =>
    isGivenName(given) ? `${family}, ${given}` : name,
  );
}

/** At every mark that divides names, except the comma. */
export function splitAtMarks(text: string): string[] {
  const listed = splitList(text);
  if (!text.includes("/") && !DIVIDER.test(text)) return listed;
  const parts = listed.flatMap((part) => part.split(DIVIDER)).filter((part) => part.trim() !== "");
  // Slashes divide only when no other mark does. Beside another separator, a slash is part of a name.
  return (parts.length === 1 ? parts.flatMap(splitAtSlashes) : parts).map((part) => part.trim());
}

/** Splits at slashes, except those in names such as "Tide Office / Survey Department" and "Marsh A/S", and in URLs. */
export function splitAtSlashes(text: string): string[] {
  if (!text.includes("/")) return [text];
  const isSpaced = /\s\/|\/\s/.test(text);
  const sides = splitTrimmed(text, isSpaced ? /(?<=\s)\/|\/(?=\s)/ : "/");
  if (sides.some((side) => side.length < 2 || /\d\d/.test(side) || (!isSpaced && !/\S[ ,]+\S/.test(side))))
    return [text];
  const isPerson = (side: string): boolean =>
    side.includes(",") ? !side.split(",").some((part) => isGroup(part.trim())) : isCompleteName(side) && !isGroup(side);
  return sides.some(isPerson) || !sides.some((side) => isGroup(side.replaceAll(",", ""))) ? sides : [text];
}

/** In "Abel, A.; Berg, B. & Cole, C." the word stands for the last separator. */
function withLastPair(listed: readonly string[]): string[] {
  const last = (listed.at(-1) ?? "").replace(/^(?:and|und|&) /, "");
  const pair = last.split(/ (?:and|und|&) /);
  const arePeople =
    pair.length === 2 && pair.every((name) => !isGroup(name) && (name.includes(",") || isCompleteName(name)));
  return [...listed.slice(0, -1), ...(arePeople ? pair : [last])];
}

function splitAtAnd(cell: string): string[] {
  const parts = cell.split(/ (?:and|und|&) /);
  const isName = (part: string): boolean => /\S[ ,]+\S/.test(part) && !isGroup(part);
  if (!parts.every(isName)) return [cell];
  // In "Ann Abel, Bo Berg and Cy Cole" the word stands for the last comma.
  return parts.length === 2 && parts[0]?.includes(",") && !parts[1]?.includes(",")
    ? [parts.join(", ").replace(",,", ",")]
    : parts;
}

function splitAtCommas(cell: string): string[] {
  const parts = cell
    .split(",")
    .map((part) => part.trim())
    .filter((part) => !isDegree(part));
  while (parts.at(-1) === "" || isNobody(parts.at(-1) ?? "")) parts.pop();
  const words = parts.filter((part) => !isSuffix(part));
  const [first = "", second = ""] = words;
  const hasInitials = words.some((part) => ONLY_INITIALS.test(part) || INITIALS_LAST.test(part));
  if (words.length === 2 && !isCompleteName(first)) {
    const areTwo = areTwoPeople(first, second) || (isGroup(first) && INITIALS_LAST.test(second));
    if (!areTwo) return [parts.join(", ")];
  }
  if (!hasInitials && isGroup(first)) return [cell];

  const isGiven = givenNameTest(words);
  const names: string[] = [];
  let lacksGiven = false;
  for (const part of parts) {
    if (lacksGiven && (ONLY_INITIALS.test(part) || (isGiven(part) && !isGroup(names.at(-1) ?? "")))) {
      names.push(`${names.pop()}, ${part}`);
      lacksGiven = false;
    } else if (isSuffix(part) && names.length > 0) {
      names.push(`${personName(names.pop() ?? "")}, ${part}`);
    } else {
      names.push(part);
      lacksGiven = !INITIALS_LAST.test(part);
    }
  }
  return names;
}

/** Tells from the shape of a whole list which of its parts are the given names of the part before. */
function givenNameTest(parts: readonly string[]): (part: string) => boolean {
  const people = parts.filter((part) => !isGroup(part));
  // One letter for each part: a single word, several words with initials last, or any other several words.
  const shape = people.map((part) => (isOneWord(part) ? "w" : INITIALS_LAST.test(part) ? "i" : "s")).join("");
  // Family and given names alternate: "Abel, Ann, Berg, Bo C.".
  if (/^(?:w.)+$/.test(shape)) return (part) => !isGroup(part);
  // Only the first name is inverted: "Abel, Ann B., Bo Berg".
  if (/^wis+$/.test(shape)) return (part) => part === people[1];
  // "García López, Juan, Abel, Ann" and "Abel, Ann, Bo Berg". A word left over means a list of single names.
  const names: readonly string[] = shape.match(/[ws]w|./g) ?? [];
  const inPairs = names.includes("ww") && !names.includes("w") && !names.includes("i");
  return (part) => inPairs && isOneWord(part) && !isSuffix(part);
}

/** Whether the text is one word, apart from particles such as "van". */
function isOneWord(text: string): boolean {
  return /^(\p{Ll}+ )*\S+$/u.test(text);
}
