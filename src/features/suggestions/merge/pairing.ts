import { append } from "../../../model/collections.js";

/**
 * How well a value on the item (ours) fits one on the record (theirs), surest first.
 * - `identified`: by an identifier.
 * - `same`: they say the same.
 * - `same-initials`: they say the same, but too little to rule out a namesake.
 * - `compatible`: one says less than the other.
 * - `open`: ours says nothing that would tell its candidates apart, so any of them will do.
 * - `rival`: they look alike, but it is unsafe to take them for one, as when their identifiers differ. They are never
 *   paired, and theirs is not added.
 */
const FITS = ["identified", "same", "same-initials", "compatible", "open", "rival"] as const;
export type Fit = (typeof FITS)[number];

/** `resembles` is not asked when more of our values than this are unpaired, because some would resemble by chance. */
const MOST_LEFT_OVER = 50;

export interface Comparison<Value> {
  /** Only values that share a key are compared, which keeps a list of thousands of authors cheap. */
  keys(value: Value): readonly string[];
  fit(ours: Value, theirs: Value): Fit | undefined;
  /** Whether two unpaired values might still be the same. If so they stay unpaired, but theirs is not added. */
  resembles?(ours: Value, theirs: Value): boolean;
}

export interface Pairing {
  /** Our place for each of theirs that has one beyond doubt. */
  readonly ourPlace: ReadonlyMap<number, number>;
  /** Their places whose values we plainly lack, in order. */
  readonly lacking: readonly number[];
  /** Whether any of theirs is neither paired nor lacking, because it may be one of ours. */
  readonly inDoubt: boolean;
}

interface Candidate {
  readonly ours: number;
  readonly theirs: number;
  readonly fit: Fit;
}

/** Pairs two lists one to one, whatever their order. An undefined entry only holds a position. */
export function pair<Value>(
  ours: readonly (Value | undefined)[],
  theirs: readonly (Value | undefined)[],
  comparison: Comparison<Value>,
): Pairing {
  const ourPlace = new Map<number, number>();
  const taken = new Set<number>();
  const isFree = (one: Candidate): boolean => !taken.has(one.ours) && !ourPlace.has(one.theirs);
  let candidates = candidatesOf(ours, theirs, comparison);

  for (const [rank, fit] of FITS.slice(0, -1).entries()) {
    const asSure = new Counts(candidates.filter((one) => FITS.indexOf(one.fit) <= rank));
    const all = new Counts(candidates.filter((one) => one.fit !== "rival"));
    for (const one of candidates) {
      if (one.fit !== fit || !isFree(one)) continue;
      if (fit !== "open" && (asSure.ofOurs(one) > 1 || asSure.ofTheirs(one) > 1)) continue;
      // A lone "Wang, J." may be short for their "Wang, Jian" as well as for their "Wang, J.".
      if (fit === "same-initials" && all.ofOurs(one) > all.ofTheirs(one)) continue;
      ourPlace.set(one.theirs, one.ours);
      taken.add(one.ours);
    }
    candidates = candidates.filter(isFree);
  }
  const doubtful = new Set(candidates.map((one) => one.theirs));
  const leftOver = ours.filter((value, at): value is Value => value !== undefined && !taken.has(at));
  theirs.forEach((value, at) => {
    if (value === undefined || ourPlace.has(at) || leftOver.length > MOST_LEFT_OVER) return;
    if (leftOver.some((own) => comparison.resembles?.(own, value))) doubtful.add(at);
  });
  const lacking = theirs.flatMap((value, at) =>
    value === undefined || ourPlace.has(at) || doubtful.has(at) ? [] : at,
  );
  return { ourPlace, lacking, inDoubt: doubtful.size > 0 };
}

function candidatesOf<Value>(
  ours: readonly (Value | undefined)[],
  theirs: readonly (Value | undefined)[],
  comparison: Comparison<Value>,
): Candidate[] {
  const index = new Map<string, (readonly [number, Value])[]>();
  ours.forEach((value, at) => {
    if (value !== undefined) for (const key of comparison.keys(value)) append(index, key, [at, value]);
  });
  return theirs.flatMap((value, at) => {
    if (value === undefined) return [];
    const near = new Map(comparison.keys(value).flatMap((key) => index.get(key) ?? []));
    return [...near].flatMap(([place, own]) => {
      const fit = comparison.fit(own, value);
      return fit ? { ours: place, theirs: at, fit } : [];
    });
  });
}

/** How many candidates each value has. */
class Counts {
  readonly #ours: number[] = [];
  readonly #theirs: number[] = [];

  constructor(candidates: readonly Candidate[]) {
    for (const one of candidates) {
      this.#ours[one.ours] = this.ofOurs(one) + 1;
      this.#theirs[one.theirs] = this.ofTheirs(one) + 1;
    }
  }

  ofOurs({ ours }: Candidate): number {
    return this.#ours[ours] ?? 0;
  }

  ofTheirs({ theirs }: Candidate): number {
    return this.#theirs[theirs] ?? 0;
  }
}
