// Where one person ends and the next begins, in a value that should have named only one.
import { splitTrimmed } from "../../model/text.js";
import { isInitials, nameParts } from "../people/parts.js";
import { isGroupName } from "../people/values.js";
import { withoutMarks } from "./marks.js";
import { isAside, withoutAsides } from "./person-asides.js";
import { hasInitials, isAffiliation, isGivenName, isPersonLike, isWholeName } from "./person-shapes.js";
import { wording } from "./wording.js";

/** The text of one person or group. */
export interface Piece {
  text: string;
  /** It may as well be several people, or none. */
  readonly isUnsure?: boolean;
}

const OUTSIDE_BRACKETS = String.raw`(?![^([]*[)\]])`;
/** No name holds one of these. Catalan has a middle dot, and "A/S" a slash, but without spaces. */
const MARKS = String.raw`[;|•；、^\\]|//| [·/+~] `;
/** These divide only between two whole names: "Quill, Ada/Moss, Ben", "Ada Quill/Ben Moss", "Quill, Ada - Moss, Ben". */
const BETWEEN_NAMES = String.raw`(?<=,[^/]+[\p{L}.])/(?=[^/]+,)|(?<=\p{L} \p{L}{3,30})/(?=\p{Lu}\p{Ll}+ \p{Lu})|(?<=\p{L}, [\p{L}. ]{1,40}) \p{Pd} (?=\p{Lu}[\p{L}'’-]+, \p{Lu})`;
/** The space in "Quill, A. Moss, B." */
const AFTER_INITIALS = String.raw`(?<=, \p{Lu}\.(?:[ -]?\p{Lu}\.){0,3}) (?=\p{Lu}\p{Ll}[\p{L}'’-]+, \p{Lu}\.)`;
const SEPARATOR = new RegExp(`(?:${MARKS}|${BETWEEN_NAMES}|${AFTER_INITIALS})${OUTSIDE_BRACKETS}`, "u");
const AND = new RegExp(`,? (${wording("and")}|&|AND) ${OUTSIDE_BRACKETS}`, "gu");
const LEADING_AND = new RegExp(`^(?:${wording("and")}|&) `, "u");
const COMMA = new RegExp(`[,，،]${OUTSIDE_BRACKETS}`, "u");

export function dividePeople(text: string): Piece[] {
  const [first = "", ...others] = splitTrimmed(text, SEPARATOR);
  if (others.length === 0) return divideAtAnd(first);
  // "Quill; Ada" may be one name with a mistyped comma, and "Tide Office / Survey Department" is one body.
  const isList = (name: string): boolean => isWholeName(nameIn(name)) || divideAtAnd(name).length > 1;
  if (!isList(first) && !others.some((other) => isPersonLike(nameIn(other)))) return [{ text }];

  const pieces = divideAtAnd(first);
  const isInverted = nameIn(first).includes(",");
  let afterAffiliation = false;
  for (const other of others.map((one) => one.replace(LEADING_AND, ""))) {
    const name = nameIn(other);
    const previous = pieces.at(-1) as Piece;
    if (name === "" || isAside(name) || /^[\d ?–-]+$/.test(name)) {
      previous.text += `, ${other}`;
    } else if (isAffiliation(name) || /^\p{Lu}{3,}$/u.test(name)) {
      // An identifier after the affiliation is still the person's.
      previous.text += other.replace(/[^\ue000-\uefff]/g, "");
      afterAffiliation = true;
    } else {
      const isAlike = isList(other) && !afterAffiliation && name.includes(",") === isInverted;
      const isSure = isAlike || isPersonLike(name) || isGroupName(name);
      pieces.push(...(isSure ? divideAtAnd(other) : [{ text: other, isUnsure: true }]));
    }
  }
  return pieces;
}

function nameIn(piece: string): string {
  return withoutAsides(withoutMarks(piece).trim());
}

function divideAtAnd(text: string): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  for (const { 0: separator, 1: word = "", index } of text.matchAll(AND)) {
    const before = divideAtCommas(text.slice(start, index));
    const [next = ""] = text.slice(index + separator.length).split(AND, 1);
    const names = [...before, ...divideAtCommas(next)].map((piece) => nameIn(piece.text));
    // "Ortega y Gasset" is one family name, and "Marine Biology & Ocean Science" has the shape of two people.
    const isShown = (name: string): boolean => isPersonLike(name) || (name.includes(",") && isWholeName(name));
    const isSure =
      word.length === 1 && word !== "&"
        ? names.every(isShown)
        : names.some(isShown) &&
          names.every((name) => isWholeName(name) || (isGroupName(name) && !isAffiliation(name)));
    if (!isSure) continue;
    pieces.push(...before);
    start = index + separator.length;
  }
  return [...pieces, ...divideAtCommas(text.slice(start))];
}

function divideAtCommas(text: string): Piece[] {
  // Degrees, "Jr." and dates stay with the name before them.
  const parts: string[] = [];
  for (const part of splitTrimmed(text, COMMA)) {
    const bare = withoutMarks(part);
    // "R.N." may be initials, unless it follows another degree.
    const mayBeInitials = /^(?:\p{Lu}\. ?)+$/u.test(bare) && !parts.at(-1)?.includes(",");
    const isAddition = (isAside(bare) && !mayBeInitials) || nameParts(`x y, x, ${bare}`).parts.length === 2;
    parts.push(isAddition && parts.length > 0 ? `${parts.pop()}, ${part}` : part);
  }
  if (parts.length < 2) return [{ text }];
  const names = parts.map(nameIn);
  if (names.some((name) => isGroupName(name))) return [{ text }];

  if (names.every(isWholeName)) {
    const isSure = names.length > 2 || areTwo(names[0] ?? "", names[1] ?? "");
    return isSure ? parts.map((part) => ({ text: part })) : [{ text, isUnsure: isSure === undefined }];
  }
  // Family names and given names alternate in "Quill, A., Moss, Ben".
  const pairs = parts.flatMap((part, at) => (at % 2 === 0 ? `${part}, ${parts[at + 1]}` : []));
  const inPairs = parts.length > 2 && parts.length % 2 === 0 && pairs.every((pair) => isPersonLike(nameIn(pair)));
  return inPairs ? pairs.map((pair) => ({ text: pair })) : [{ text }];
}

/**
 * Tells "Ada Quill, Ben Moss" from "García Tarn, Juan Carlos". In two people's names the first word is a given name and
 * the last is not. Undefined when only half of that is seen.
 */
function areTwo(one: string, other: string): boolean | undefined {
  const [ours, theirs] = [one.split(" "), other.split(" ")];
  const isInitial = (word = ""): boolean => isInitials(word, false);
  if (ours.length === 1 || theirs.length === 1) return ours.length === theirs.length;
  // "Quill A, Moss BC"
  if (
    [ours, theirs].every(
      (words) => isInitials(words.at(-1) ?? "", true) && hasInitials(words.join(" ")) && !isGivenName(words[0]),
    )
  )
    return true;
  if (isInitial(theirs.at(-1)) || isGivenName(theirs.at(-1)) || /^\p{Ll}/u.test(theirs.at(-1) ?? "")) return false;
  if (!isGivenName(ours[0]) && !(/\./.test(one) && ours.slice(0, -1).some(isInitial))) return false;
  return isGivenName(theirs[0]) || theirs.slice(0, -1).some(isInitial) ? true : undefined;
}
