import type { Strictness } from "../../model/policy.js";
import { counted } from "../../model/text.js";
import type { NameLikeness } from "./namesakes.js";
import type { Weighing } from "./weigh.js";

/** All that is known about whether two researchers are one. */
export interface Judgement {
  readonly name: NameLikeness;
  readonly evidence: Weighing;
  /** The natural logarithm of the odds that they are. */
  readonly odds: number;
}

/** The odds, as logarithms, from which two researchers are taken for one. */
export const SURE: Readonly<Record<Strictness, number>> = { loose: -1.5, normal: 0, strict: 2 };
/** A candidate whose odds lead by less than this is no better than the next. */
export const CLEAR_LEAD = 1.5;
/** A kind of evidence that weighs less than this is not worth naming. */
const WORTH_NAMING = 0.3;

/** A name that is rare enough needs no evidence, and a lack of it does not count against it: people move on. */
export function judge(name: NameLikeness, evidence: Weighing): Judgement {
  const weight = name.odds >= 0 ? Math.max(evidence.weight, 0) : evidence.weight;
  return { name, evidence, odds: name.odds + weight };
}

export function isTooClose(best: Judgement, rival: Judgement): boolean {
  return best.odds - rival.odds < CLEAR_LEAD;
}

/** "same name; shares 2 co-authors (Quill, Ada) and the affiliation" */
export function describe({ name, evidence }: { name: NameLikeness; evidence?: Weighing }): string {
  const shared = evidence ? sharedThings(evidence) : [];
  const last = shared.pop();
  if (last === undefined) return describeName(name);
  return `${describeName(name)}; shares ${shared.length > 0 ? `${shared.join(", ")} and ` : ""}${last}`;
}

function describeName({ kind, onlyInitials, odds }: NameLikeness): string {
  if (kind === "slip") return "the names differ by one letter";
  if (kind === "variant") return "a variant of the name";
  if (onlyInitials) return kind === "same" ? "same family name and initials" : "the initials fit";
  if (kind === "fuller") return odds >= 0 ? "a longer or shorter form of a rare name" : "the names fit";
  return odds >= 0 ? "same rare name" : "same name";
}

function sharedThings({ coauthors, affiliation, title, venue }: Weighing): string[] {
  const things: string[] = [];
  const { length } = coauthors.examples;
  if (coauthors.weight >= WORTH_NAMING)
    things.push(`${counted(length, "co-author")} (${coauthors.examples[0]}${length > 1 ? " and more" : ""})`);
  if (affiliation.weight >= WORTH_NAMING)
    things.push(`the affiliation (${affiliation.examples.slice(0, 2).join(", ")})`);
  if (title.weight >= WORTH_NAMING) things.push(`title words (${title.examples.slice(0, 2).join(", ")})`);
  if (venue.weight >= WORTH_NAMING) things.push("the venue");
  return things;
}
