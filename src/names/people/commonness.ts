import { familyShare, firstNameShare, furtherNamesShare, hasSyllabicGivenNames } from "./frequency.js";
import { isInitial, type NameForm } from "./name.js";

/** What general knowledge says of how common a name is, and the terms under which a corpus counts its parts. */
export interface Commonness {
  readonly familyTerm: string;
  readonly givenTerm: string;
  /** Counts go by the first word, which says little about a name of several syllables. */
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

/** The terms that counting a name changes: its own, then its family name's and its given name's. */
export function countedTerms({ family, given: [first] }: NameForm, { familyTerm, givenTerm }: Commonness): string[] {
  if (first === undefined) return [];
  const own = `n${family.join("")} ${first}`;
  return isInitial(first) ? [own, familyTerm] : [own, familyTerm, givenTerm];
}
