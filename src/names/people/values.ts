import { readSets } from "../../model/tables.js";
import { foldWords } from "../../model/text.js";
import { namesNobody } from "../non-names.js";
import { isInitials, nameParts } from "./parts.js";

const GROUPS = readSets("people/groups", ["word", "ending"]);
const GROUP_ENDING = new RegExp(`(?:${[...GROUPS.ending].join("|")})$`);
const CONJUNCTION = /\s(?:and|und|&)\s|;|\|/i;

/** Whether a value names a body and no person: "Ice Study Group", but not "Council, Jane". */
export function isGroupName(text: string): boolean {
  const [first = [], ...others] = nameParts(text).parts.map((words) => foldWords(words.join(" ")));
  if (first.length === 1 && others.length === 1 && others.flat().length <= 2) return false;
  if ([first, ...others].some((words) => words.some((word) => GROUPS.word.has(word)))) return true;
  if (GROUP_ENDING.test(text)) return true;
  return others.length === 0 && first.length > 2 && first.some((word) => word === "of" || word === "for");
}

/** Why a value names neither one person nor one group. Undefined for one that does. */
export function whyNoName(text: string): string | undefined {
  if (!/\p{L}/u.test(text)) return "the value has no letters, so it is no name";
  if (namesNobody(text) && !/^\p{L}+, ?\p{L}\.?$/u.test(text))
    return "the value stands in for a name, and names nobody";
  if (/^(?:https?:\/\/\S+|[^\s@]+@[^\s@]+)$/.test(text)) return "the value is an address, and no name";
  return namesSeveral(text) && !isGroupName(text) ? "the value names several people" : undefined;
}

function namesSeveral(text: string): boolean {
  if (/[\s,](?:et\.? al\.?|and others)$/i.test(text)) return true;
  if (CONJUNCTION.test(text)) {
    const people = text.split(CONJUNCTION).filter((one) => nameParts(one).parts.flat().length > 1);
    if (people.length > 1) return true;
  }
  // Nearly every value has one comma and one word before it, and needs no closer look.
  if (/^[^,]*$|^[^\s,]*,[^,]*$/.test(text)) return false;
  const { parts } = nameParts(text);
  if (parts.length < 2) return false;
  if (parts.every((words) => words.length > 1))
    return parts.length > 2 || parts.every(leadsWithInitials) || parts.every(endsWithInitials);
  // Family names and initials alternate in "Smith, J., Jones, K.".
  return parts.length >= 4 && parts.length % 2 === 0;
}

function leadsWithInitials(words: readonly string[]): boolean {
  return isInitials(words[0] ?? "", false) && !isInitials(words.at(-1) ?? "", false);
}

function endsWithInitials(words: readonly string[]): boolean {
  return leadsWithInitials(words.toReversed()) && !/\.$/.test(words.at(-1) ?? "");
}
