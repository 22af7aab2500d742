// Where one institution ends and the next begins. Semicolons and "and" also stand within one name or address, so a text
// is divided only where each side names an institution of its own.
import { readAffiliation } from "../organisations/affiliation.js";
import { isNameLike } from "../organisations/looks.js";
import { RANK } from "../organisations/rank.js";
import { isHead } from "../organisations/vocabulary.js";
import { isAcronym, isTelling, wordsOf } from "../organisations/words.js";
import { wording } from "./wording.js";

const AND = new RegExp(`(,?) (?:${wording("and")}|[&/+]) `, "gu");
const LEADING_AND = new RegExp(`^${wording("and")} `, "u");
const ARTICLE = /^(?:the|der|die|das|dem|la|le|el|de|het|[ao]) (?=\p{Lu})|^l['’]/u;
/** Bounds the work on a value that lists a whole consortium. What follows stays in the last part. */
const MOST_SEPARATORS = 40;

/** A piece without an institution, such as a department or a town, stays with the one that it belongs to. */
export function divideAtSemicolons(text: string): string[] {
  if (!/[;|；]/.test(text)) return [text];
  const pieces = text.split(/(?<=[;|；])(?!\|)/);
  const groups: string[] = [];
  let held = "";
  let lastRank: number = RANK.place;
  for (const [at, piece] of pieces.entries()) {
    const rank = at < MOST_SEPARATORS ? rankOf(piece) : RANK.place;
    // An institute beside a university is as likely a part of it.
    const isWithin =
      (lastRank === RANK.institute && rank >= RANK.college) || (rank === RANK.institute && lastRank >= RANK.college);
    if (rank >= RANK.umbrella && !isWithin) groups.push(held + piece);
    else if (groups.length > 0 && (isWithin || !wordsOf(piece).some(isHead))) groups.push(groups.pop() + held + piece);
    else {
      held += piece;
      continue;
    }
    held = "";
    lastRank = isWithin ? Math.max(rank, lastRank) : rank >= RANK.umbrella ? rank : lastRank;
  }
  if (groups.length < 2) return [text];
  groups.push(groups.pop() + held);
  return groups.map((group) =>
    group
      .replace(/[;|； ]+$/, "")
      .trim()
      .replace(LEADING_AND, ""),
  );
}

/** `amongFunders` says that the text is known to list funders, where an acronym alone is a name. */
export function divideAtAnd(text: string, amongFunders = false): string[] {
  const names: string[] = [];
  let start = 0;
  for (const { 0: separator, 1: comma, index } of [...text.matchAll(AND)].slice(0, MOST_SEPARATORS)) {
    const after = text.slice(index + separator.length);
    if (!areTwo(text.slice(start, index), after, comma === ",", amongFunders)) continue;
    names.push(text.slice(start, index));
    start = index + separator.length + (ARTICLE.exec(after)?.[0].length ?? 0);
  }
  return [...names, text.slice(start)];
}

function areTwo(before: string, after: string, hasComma: boolean, amongFunders: boolean): boolean {
  if (before.lastIndexOf("(") > before.lastIndexOf(")")) return false;
  const last = before.slice(before.lastIndexOf(",") + 1).replace(/[([][^()]*[)\]]$/, "");
  const [next = ""] = after.replace(ARTICLE, "").split(/[,;(]/, 1);
  const [ours, theirs] = [wordsOf(last), wordsOf(next)];
  const [end, first] = [ours.at(-1), theirs[0]];
  if (!end || !first) return false;
  const isLoneAcronym = (words: typeof ours): boolean => amongFunders && words.length === 1 && words.every(isAcronym);
  if (!isLoneAcronym(theirs) && !theirs.some(isHead)) return false;
  if (!isLoneAcronym(ours) && !(hasComma ? rankOf(before) >= RANK.employer : ours.some(isHead))) return false;

  // Two institutes of one university are not two institutions.
  const isUniversity = (text: string): boolean => rankOf(text) >= RANK.college;
  const areWithin = [before, after].some(isUniversity) && ![last, next].some(isUniversity);
  const least = areWithin ? RANK.employer : RANK.umbrella;
  if (!isLoneAcronym(ours) && !hasComma && rankOf(last) < least) return false;
  const opensName = ARTICLE.test(after) || isHead(first);
  if (!isLoneAcronym(theirs) && rankOf(hasComma && opensName ? after : next) < least) return false;
  // In "Institute for Tides and Self-Organization" the list of subjects goes on.
  const hasEnded =
    isHead(end) ||
    /[)\]]$/.test(before) ||
    (isNameLike(end) && !ours.some(({ term }) => term === "for" || term === "on"));
  const isName = first.kind !== "subject" && (first.kind !== "proper" || isNameLike(first));
  return opensName || (isName && (hasEnded || rankOf(next) === RANK.university));
}

/** The rank of the institution in a text. One that could be any, such as "University Hospital", counts as none. */
function rankOf(text: string): number {
  const { rank, words } = readAffiliation(text.trim());
  return words.some((word) => isTelling(word) || word.term === "national") ? rank : RANK.place;
}
