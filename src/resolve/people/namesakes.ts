import type { KnownEntity } from "../../model/stored/entity.js";
import { foldLetters } from "../../model/text.js";
import { type Fit, written } from "../../names/people/written-name.js";
import type { Corpus } from "./corpus.js";

/** What two researchers' names say on their own. */
export interface NameLikeness {
  readonly kind: Fit["kind"] | "slip";
  /** Whether the two have no more than initials in common. */
  readonly onlyInitials: boolean;
  /** The natural logarithm of the odds that they are one person. */
  readonly odds: number;
}

// The weights here and in weigh.ts were fitted together on labelled publications, and rounded.
/** A name that this share of all authors have gives even odds. */
const EVEN_SHARE = 1e-6;
const RARITY_WEIGHT = 1.25;
const VARIANT_COST = 1.5;
/** People write their own name much the same way each time, so "Jae Woo" is a little less likely to be "Jae-Woo". */
const RESPELLING_COST = 1;
/** Initials and variants need some evidence, however rare the family name is. */
const SHORT_OF_EVEN = -0.5;
/** Bounds the work on an entity whose identifier has gathered very many spellings. */
const MOST_NAMES = 12;

/** The different ways in which an entity's name is written, the most used first. */
export function namesOf({ aliases }: KnownEntity): string[] {
  const [only] = aliases;
  if (only && aliases.length === 1) return only.name === "" ? [] : [only.name];
  const names = aliases.toSorted((a, b) => b.uses - a.uses).map(({ name }) => name);
  return [...new Set(names)].filter((name) => name !== "").slice(0, MOST_NAMES);
}

/**
 * The most telling fit between two researchers' names, unless other names of theirs contradict it: "Smith, J." does not
 * make John Smith fit Jane. A name that does not even fit its own bearer's, such as a former one, contradicts nothing.
 * `allowance` is added to the odds.
 */
export function compareNames(
  ours: readonly string[],
  theirs: readonly string[],
  corpus: Corpus,
  allowance = 0,
): NameLikeness | undefined {
  let best: { likeness: NameLikeness; a: string; b: string } | undefined;
  let allFit = true;
  for (const a of ours) {
    for (const b of theirs) {
      const fit = fitOf(a, b);
      const likeness = fit && likenessOf(fit, rarityOf(corpus.nameShare(fit.commonness)) + allowance, isRespelt(a, b));
      if (!likeness) allFit = false;
      else if (!best || likeness.odds > best.likeness.odds) best = { likeness, a, b };
    }
  }
  if (!best || allFit) return best?.likeness;
  const { a, b, likeness } = best;
  const theirForms = theirs.filter((name) => fitOf(name, b));
  const agree = ours.every((name) => !fitOf(name, a) || theirForms.every((other) => fitOf(name, other)));
  return agree ? likeness : undefined;
}

function likenessOf({ onlyInitials, kind }: Fit, rarity: number, respelt: boolean): NameLikeness {
  if (!onlyInitials && kind !== "variant" && rarity >= 0) return { kind, onlyInitials, odds: rarity };
  const odds = rarity - (kind === "variant" ? VARIANT_COST : 0) - (respelt ? RESPELLING_COST : 0);
  return { kind, onlyInitials, odds: onlyInitials || kind === "variant" ? Math.min(odds, SHORT_OF_EVEN) : odds };
}

function rarityOf(share: number): number {
  return RARITY_WEIGHT * Math.log(EVEN_SHARE / share);
}

function isRespelt(a: string, b: string): boolean {
  return a !== b && foldLetters(a) !== foldLetters(b);
}

export function fitOf(a: string, b: string): Fit | null {
  return written(a).fitWith(b);
}
