import type { Strictness } from "../../model/policy.js";
import type { KnownEntity } from "../../model/stored/entity.js";
import { differByOneLetter } from "../../names/people/fit.js";
import { type Fit, written } from "../../names/people/written-name.js";
import type { Corpus } from "./corpus.js";

/** How two researchers' names fit. */
export interface NameLikeness extends Omit<Fit, "kind"> {
  readonly kind: Fit["kind"] | "slip";
  /** The two names that fit best. The one that says less comes first. */
  readonly names: readonly [string, string];
  /** The share of people whom all that the two names have in common fits. */
  readonly share: number;
}

/** A name that fewer people than this share have is called rare, and may link with nothing else in common. */
const RARE: Readonly<Record<Strictness, number>> = { loose: 3e-4, normal: 1e-5, strict: 1e-6 };
/** Initials and variants are that rare only if they are this many times rarer still. */
const VAGUENESS = 30;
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
 */
export function compareNames(
  ours: readonly string[],
  theirs: readonly string[],
  corpus: Corpus,
): NameLikeness | undefined {
  let best: { likeness: NameLikeness; a: string; b: string } | undefined;
  let allFit = true;
  for (const a of ours) {
    for (const b of theirs) {
      const fit = fitOf(a, b);
      const likeness = fit && likenessOf(fit, a, b, corpus);
      if (!likeness) allFit = false;
      else if (!best || saysMore(likeness, best.likeness)) best = { likeness, a, b };
    }
  }
  if (!best || allFit) return best?.likeness;
  const { a, b, likeness } = best;
  const theirForms = theirs.filter((name) => fitOf(name, b));
  const agree = ours.every((name) => !fitOf(name, a) || theirForms.every((other) => fitOf(name, other)));
  return agree ? likeness : undefined;
}

/** Two names that would fit but for a typing slip. */
export function findSlip(ours: readonly string[], theirs: readonly string[], corpus: Corpus): NameLikeness | undefined {
  for (const a of ours) {
    const b = theirs.find((name) => differByOneLetter(written(a).parsed, written(name).parsed));
    if (b !== undefined) return { ...likenessOf(written(vaguerFirst(a, b)[0]).ownFit, a, b, corpus), kind: "slip" };
  }
  return undefined;
}

export function isRare(name: NameLikeness, strictness: Strictness = "normal"): boolean {
  return vaguenessOf(name) < RARE[strictness];
}

function likenessOf({ kind, onlyInitials, commonness }: Fit, a: string, b: string, corpus: Corpus): NameLikeness {
  return { kind, onlyInitials, commonness, names: vaguerFirst(a, b), share: corpus.nameShare(commonness) };
}

function vaguerFirst(a: string, b: string): [string, string] {
  const lead = a === b ? 0 : written(a).letters - written(b).letters;
  return lead < 0 || (lead === 0 && a <= b) ? [a, b] : [b, a];
}

function saysMore(one: NameLikeness, than: NameLikeness): boolean {
  const lead = vaguenessOf(than) - vaguenessOf(one);
  return lead > 0 || (lead === 0 && one.kind === "same" && than.kind !== "same");
}

function vaguenessOf({ share, kind, onlyInitials }: NameLikeness): number {
  return onlyInitials || kind === "variant" ? share * VAGUENESS : share;
}

export function fitOf(a: string, b: string): Fit | null {
  return written(a).fitWith(b);
}
