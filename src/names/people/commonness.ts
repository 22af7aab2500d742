import { familyShare, firstNameShare, furtherNamesShare, hasSyllabicGivenNames } from "./frequency.js";
import { isInitial, type NameForm } from "./name.js";

/** The estimated shares of authors who bear each part of a name, and the terms under which stored names are counted. */
export interface Commonness {
  readonly familyTerm: string;
  readonly givenTerm: string;
  /** Counts are kept for the first given name only, which says little when that is one syllable of several. */
  readonly isSyllabic: boolean;
  readonly family: number;
  readonly firstName: number;
  readonly furtherNames: number;
}

export function commonnessOf(form: NameForm): Commonness {
  return {
    familyTerm: `f${form.family.join("")}`,
    givenTerm: `g${form.given[0] ?? ""}`,
    isSyllabic: hasSyllabicGivenNames(form.family),
    family: familyShare(form.family),
    firstName: firstNameShare(form),
    furtherNames: furtherNamesShare(form),
  };
}

/**
 * The terms whose counts a name adds to: the name itself, its family name, and its first given name if that is spelt
 * out.
 */
export function countedTerms({ family, given: [first] }: NameForm, { familyTerm, givenTerm }: Commonness): string[] {
  if (first === undefined) return [];
  const own = `n${family.join("")} ${first}`;
  return isInitial(first) ? [own, familyTerm] : [own, familyTerm, givenTerm];
}
