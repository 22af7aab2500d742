import { distance } from "fastest-levenshtein";
import { isInitial, type NameForm, parseName } from "./name.js";
import { whyNoName } from "./values.js";
import { written } from "./written-name.js";

/**
 * Whether two names are plainly two people's, even under one identifier. People change their family name and keep their
 * given name, and spell either in many ways, so names clash only when neither has been kept.
 */
export function personNamesClash(one: string, other: string): boolean {
  if (written(one).fitWith(other) !== null || ![one, other].every(saysEnough)) return false;
  return !parseName(one).forms.some((ours) => parseName(other).forms.some((theirs) => areRelated(ours, theirs)));
}

/** "M. R." and "Anonymous" contradict nobody. */
function saysEnough(name: string): boolean {
  return /\p{L}{2}/u.test(name) && whyNoName(name) === undefined;
}

function areRelated(a: NameForm, b: NameForm): boolean {
  const [ours, theirs] = [a, b].map(({ given }) => given.filter((word) => !isInitial(word))) as [string[], string[]];
  if (ours[0] !== undefined && ours[0] === theirs[0]) return true;
  const whole = ({ family, given }: NameForm): string => [...family, ...given].sort().join("");
  if (whole(a) === whole(b)) return true;
  const sameFamily = a.family.some((word) => b.family.some((other) => areAlike(word, other)));
  if (!sameFamily) return false;
  if (a.given.length === 0 || b.given.length === 0) return true;
  // An initial may be that of a middle name, or of a short form.
  return a.given.some((word) =>
    b.given.some(
      (other) =>
        word.startsWith(other) ||
        other.startsWith(word) ||
        (word.endsWith(other) && other.length > 2) ||
        (other.endsWith(word) && word.length > 2) ||
        areAlike(word, other),
    ),
  );
}

/** Equal but for a slip or another romanisation. */
function areAlike(a: string, b: string): boolean {
  return distance(a, b) <= Math.floor(Math.max(a.length, b.length) / 4);
}
