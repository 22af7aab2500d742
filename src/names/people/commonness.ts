import { familyShare, firstNameShare, furtherNamesShare } from "./frequency.js";
import { firstNameOf, syllablesOf } from "./given-names.js";
import { isInitial, type NameForm } from "./name.js";

/** The estimated shares of people who bear each part of a name, and the terms under which stored names are counted. */
export interface Commonness {
  readonly familyTerm: string;
  readonly givenTerm: string;
  /** Counts the spelt-out given names that share the family name and the first initial. */
  readonly initialTerm: string;
  readonly isSyllabic: boolean;
  readonly family: number;
  readonly firstName: number;
  readonly furtherNames: number;
}

/** The share of men whose name carries a "Jr." or a numeral, where that is the custom. */
const GENERATION_SHARE = 0.03;

export function commonnessOf(form: NameForm, generation = ""): Commonness {
  const [family, first] = [form.family.join(""), firstNameOf(form.given)];
  return {
    familyTerm: `f${family}`,
    givenTerm: `g${first}`,
    initialTerm: `i${family} ${first.charAt(0)}`,
    isSyllabic: syllablesOf(first) > 0,
    family: familyShare(form.family),
    firstName: firstNameShare(form),
    furtherNames: furtherNamesShare(form) * (generation === "" ? 1 : GENERATION_SHARE),
  };
}

/** The terms whose counts a name adds to. The first is the name itself, and the others count different names. */
export function countedTerms(
  { family, given }: NameForm,
  { familyTerm, givenTerm, initialTerm }: Commonness,
): string[] {
  const first = firstNameOf(given);
  if (first === "") return [];
  const own = `n${family.join("")} ${first}`;
  return isInitial(first) ? [own, familyTerm] : [own, familyTerm, givenTerm, initialTerm];
}
