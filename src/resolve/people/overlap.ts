// Measures what two sides have in common. How much that proves is for the scorer to say.

import { commonnessOf } from "../../names/people/commonness.js";
import { areInitials, written } from "../../names/people/written-name.js";
import type { ClueSummary } from "./clue-summary.js";
import type { Corpus, WordKind } from "./corpus.js";
import { fitOf } from "./namesakes.js";

/** The co-authors, or the words of one kind, that two sides share. */
export interface Shared {
  /** How unlikely it is that two strangers share them all, as a logarithm. */
  readonly surprise: number;
  /** The same for the rarest of them alone. */
  readonly rarest: number;
  /** From 0 to 1: how much of what the side with fewer works has, the other has too. */
  readonly part: number;
  /** The names or words, each with its surprise. */
  readonly found: readonly (readonly [text: string, surprise: number])[];
}

export type Overlap = Readonly<Record<WordKind | "coauthors", Shared>>;

/** The part of a new work's words that an author takes from earlier works, and not from the field at large. */
const HABIT = 0.2;
/** Namesakes in one field can share a colleague, however rare that colleague's name is. */
const LEAST_COAUTHOR_SHARE = 1e-6;

const NOTHING: Shared = { surprise: 0, rarest: 0, part: 0, found: [] };

/** If `ours` has at most one work, only its terms need be loaded. `names` are no co-authors. */
export function overlapOf(ours: ClueSummary, theirs: ClueSummary, names: readonly string[], corpus: Corpus): Overlap {
  return {
    coauthors: sharedCoauthors(ours, theirs, names, corpus),
    title: sharedWords("title", ours, theirs, corpus),
    affiliation: sharedWords("affiliation", ours, theirs, corpus),
    venue: sharedWords("venue", ours, theirs, corpus),
    venueWords: sharedWords("venueWords", ours, theirs, corpus),
  };
}

/** A co-author proves less the commoner the name is, and the more co-authors there are among whom it could turn up. */
function sharedCoauthors(ours: ClueSummary, theirs: ClueSummary, names: readonly string[], corpus: Corpus): Shared {
  const found: [string, number][] = [];
  const own = names.map((name) => written(name).personKey);
  let [surprise, rarest] = [0, 0];
  const fewer = ours.people.size <= theirs.people.size ? ours : theirs;
  for (const key of fewer.people.keys()) {
    const [a, b] = [ours.people.get(key), theirs.people.get(key)];
    if (!a || !b || own.includes(key)) continue;
    // One whom both have met once in many works is a weaker tie than a constant companion.
    const closeness = Math.sqrt(Math.min(Math.max(a.length / ours.works, b.length / theirs.works), 1));
    for (const name of new Set(a.toSorted())) {
      const other = b.includes(name) ? name : b.toSorted().find((one) => fitOf(name, one));
      if (other === undefined) continue;
      const share = Math.max(coauthorShare(name, other, corpus), LEAST_COAUTHOR_SHARE);
      const alone = Math.log1p(1 / (share * ours.company * theirs.company));
      found.push([name, closeness * alone]);
      surprise += closeness * alone;
      rarest = Math.max(rarest, alone);
      break;
    }
  }
  return found.length === 0
    ? NOTHING
    : { surprise, rarest, part: found.length / Math.max(fewer.people.size - 1, 1), found };
}

function coauthorShare(name: string, other: string, corpus: Corpus): number {
  const { parsed, commonness } = written(name);
  const { given } = written(other).parsed.forms[0];
  return corpus.nameShare(areInitials(given) ? commonnessOf({ ...parsed.forms[0], given }) : commonness);
}

/** A word counts by how much oftener the two use it than the repository does. */
function sharedWords(kind: WordKind, ours: ClueSummary, theirs: ClueSummary, corpus: Corpus): Shared {
  const [a, b] = [ours.words[kind], theirs.words[kind]];
  const [few, many] = a.works <= b.works ? [a, b] : [b, a];
  const found: [string, number][] = [];
  let [surprise, rarest, inCommon] = [0, 0, 0];
  for (const [word, count] of few.counts) {
    const otherCount = many.counts.get(word);
    if (otherCount === undefined) continue;
    const share = corpus.wordShare(kind, word);
    const alone = Math.log1p((HABIT * otherCount) / many.works / share);
    found.push([word, (count / few.works) * alone]);
    surprise += (count / few.works) * alone;
    rarest = Math.max(rarest, alone);
    inCommon -= count * Math.log(share);
  }
  if (found.length === 0) return NOTHING;
  let all = 0;
  for (const [word, count] of few.counts) all -= count * Math.log(corpus.wordShare(kind, word));
  return { surprise, rarest, part: inCommon / all, found };
}
