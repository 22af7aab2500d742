// Estimates what share of people bear a name, in the country where it is commonest. A repository's own counts take
// over where they make a name commoner.
import { readFileSync } from "node:fs";
import { memoise } from "../../model/memoise.js";
import { readSets } from "../../model/tables.js";
import { packagePath } from "../../package-root.js";
import { shareIn } from "./frequency-sketch.js";
import { FIRST_NAMES, firstNameOf, startsWithSyllables, syllablesOf } from "./given-names.js";
import { isInitial, isUnspaced, type NameForm } from "./name.js";

const MEASURED: string = JSON.parse(readFileSync(packagePath("data", "models", "family-names.json"), "utf8")).sketch;
const FAMILIES = readSets("people/family-names", ["commonest", "very common", "common", "character"]);
const GIVEN = readSets("people/given-names", ["commonest", "common"]);

const INITIAL_SHARE = 0.08;
const FURTHER_NAME_SHARE = 0.1;

/** The parts of a double name come from one country, so they meet more often than chance would have it. */
export function familyShare(family: readonly string[]): number {
  return family.reduce((share, word, at) => share * Math.min((at === 0 ? 1 : 10) * familyWordShare(word), 1), 1);
}

/** The share of those with its family name who have a name's first given name, or its initial. */
export function firstNameShare({ family, given }: NameForm): number {
  const first = firstNameOf(given);
  if (first === "") return wholeNameShare(family.join(""));
  if (isInitial(first)) return INITIAL_SHARE;
  if (GIVEN.commonest.has(first)) return 0.025;
  if (GIVEN.common.has(first) || syllablesOf(first) === 1) return 0.01;
  return FIRST_NAMES.has(first) ? 0.003 : 0.0007;
}

/** The factor by which middle names and initials reduce the share of people who bear a name. */
export function furtherNamesShare({ given }: NameForm): number {
  return FURTHER_NAME_SHARE ** Math.max(given.length - (startsWithSyllables(given) ? 2 : 1), 0);
}

const familyWordShare = memoise((word) => Math.max(shareIn(MEASURED, word), listedShare(word)), 10_000);

function listedShare(word: string): number {
  if (FAMILIES.commonest.has(word)) return 0.1;
  if (FAMILIES["very common"].has(word)) return 0.01;
  if (FAMILIES.common.has(word)) return 0.002;
  if (isUnspaced(word) && FAMILIES.character.has(word.charAt(0))) return 0.02;
  // The counts say nothing of names in other scripts, which must not pass for the rarest.
  return /^[a-z0-9]+$/.test(word) ? 0 : 0.00005;
}

function wholeNameShare(word: string): number {
  if (isUnspaced(word)) return word.length <= 2 ? 0.01 : word.length === 3 ? 0.001 : 0.0001;
  return GIVEN.common.has(word) || familyWordShare(word) > 0.0001 || word.length <= 3 ? 1 : 0.01;
}
