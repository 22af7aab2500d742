import { fold, foldWords } from "../../model/text.js";
import { fitNames } from "./fit.js";
import { type NameForm, parseName } from "./name.js";

/**
 * For two personal names that are equal once folded: whether they also agree on where the family name ends. Without
 * this, "Li, Na" would be "Lin, A.".
 */
export function sameFamilyBreak(a: string, b: string): boolean {
  return a === b || (breaksAtCommaOf(a, b) && breaksAtCommaOf(b, a));
}

function breaksAtCommaOf(name: string, other: string): boolean {
  const comma = name.indexOf(",");
  if (comma < 0) return true;
  const familyLength = fold(name.slice(0, comma)).length;
  let length = 0;
  for (const word of foldWords(other)) {
    if (length >= familyLength) break;
    length += word.length;
  }
  return length === familyLength;
}

/** Whether `name` says all that `than` says, and more: "Smith, John A." is fuller than "Smith, J.". */
export function isFullerName(name: string, than: string): boolean {
  // A name in the catalogue's order is not given up for one in which the family name has to be guessed.
  if (than.includes(",") && !name.includes(",")) return false;
  const [ours, theirs] = [parseName(name), parseName(than)];
  const fit = fitNames(ours, theirs);
  if (!fit || fit.kind === "same") return false;
  const [full, short] = [ours.forms[0], theirs.forms[0]];
  return (
    lengthOf(full) > lengthOf(short) &&
    full.particles.length >= short.particles.length &&
    full.family.join("").includes(short.family.join("")) &&
    fit.shared.given.join("") === short.given.join("")
  );
}

function lengthOf({ particles, family, given }: NameForm): number {
  return particles.length + family.join("").length + given.join("").length;
}
