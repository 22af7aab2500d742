import { commonnessOf } from "../../names/people/commonness.js";
import { areInitials, written } from "../../names/people/written-name.js";
import type { ClueSummary } from "./clue-summary.js";
import type { Corpus, WordKind } from "./corpus.js";
import { fitOf } from "./namesakes.js";

/** Clues that two researchers share. The weight is added to the logarithm of the odds that they are one person. */
export interface Shared {
  readonly weight: number;
  /** The names or words, the most telling first. */
  readonly examples: readonly string[];
}

export interface Weighing extends Readonly<Record<WordKind | "coauthors", Shared>> {
  /** All that speaks for one person, less what speaks against. */
  readonly weight: number;
}

/** The words of one kind depend on each other, so together they weigh no more than `most`. */
const WORDS: Readonly<Record<WordKind, { readonly weight: number; readonly most: number }>> = {
  title: { weight: 0.55, most: 8 },
  affiliation: { weight: 0.5, most: 7 },
  venue: { weight: 1.2, most: 4 },
};
/** The part of a new work's words that an author takes from earlier works, and not from the field at large. */
const HABIT = 0.2;
/** Agreement over more works says more, though far from in proportion. */
const WORKS_POWER = 0.3;
const COAUTHOR_WEIGHT = 0.8;
/** Co-authors come in teams, so each further one says less that is new. */
const NEXT_COAUTHOR = 0.5;
/** Namesakes in one field can share a colleague, however rare that colleague's name is. */
const LEAST_COAUTHOR_SHARE = 1e-6;
const COMPANY_POWER = 0.75;
/** Namesakes often come from one country, where a co-author's name is this much commoner than in the world. */
const CROWDING = 5;
const COST_PER_YEAR = 0.1;
const FREE_YEARS = 3;
/** Where both have affiliations, or both have many works, one person would be expected to share something. */
const EXPECTED_OF_AFFILIATIONS = 1;
const EXPECTED_OF_WORKS = 0.6;

const NOTHING: Shared = { weight: 0, examples: [] };

/** Weighs the clues that two sides share. Only the terms of `ours` need be loaded. `names` are no co-authors. */
export function weigh(ours: ClueSummary, theirs: ClueSummary, names: readonly string[], corpus: Corpus): Weighing {
  const coauthors = sharedCoauthors(ours, theirs, names, corpus);
  const title = sharedWords("title", ours, theirs, corpus);
  const affiliation = sharedWords("affiliation", ours, theirs, corpus);
  const venue = sharedWords("venue", ours, theirs, corpus);
  const weight = coauthors.weight + title.weight + affiliation.weight + venue.weight - against(ours, theirs);
  return { weight, coauthors, title, affiliation, venue };
}

function against(ours: ClueSummary, theirs: ClueSummary): number {
  const gap = Math.max(ours.firstYear - theirs.lastYear, theirs.firstYear - ours.lastYear);
  return (
    (Number.isFinite(gap) ? COST_PER_YEAR * Math.max(gap - FREE_YEARS, 0) : 0) +
    (ours.words.affiliation.works > 0 && theirs.words.affiliation.works > 0 ? EXPECTED_OF_AFFILIATIONS : 0) +
    EXPECTED_OF_WORKS * Math.log(Math.min(ours.works, theirs.works) || 1)
  );
}

/** A co-author proves less the commoner the name is, and the more co-authors there are among whom it could turn up. */
function sharedCoauthors(ours: ClueSummary, theirs: ClueSummary, names: readonly string[], corpus: Corpus): Shared {
  const found: [string, number][] = [];
  const chances = CROWDING * (ours.company * theirs.company) ** COMPANY_POWER;
  for (const key of (ours.people.size <= theirs.people.size ? ours : theirs).people.keys()) {
    const [a, b] = [ours.people.get(key), theirs.people.get(key)];
    if (!a || !b) continue;
    // One whom both have met once in many works is a weaker tie than a constant companion.
    const closeness = Math.sqrt(Math.min(Math.max(a.works / ours.works, b.works / theirs.works), 1));
    for (const name of a.names) {
      if (names.some((own) => written(own).personKey === key && fitOf(own, name))) continue;
      const other = b.names.find((one) => one === name || fitOf(name, one));
      if (other === undefined) continue;
      const share = Math.max(coauthorShare(name, other, corpus), LEAST_COAUTHOR_SHARE);
      found.push([name, COAUTHOR_WEIGHT * closeness * -Math.log(share * chances)]);
      break;
    }
  }
  return summed(found, NEXT_COAUTHOR);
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
  for (const [word, count] of few.counts) {
    const otherCount = many.counts.get(word);
    if (otherCount === undefined) continue;
    const surprise = Math.log1p((HABIT * otherCount) / many.works / corpus.wordShare(kind, word));
    found.push([word, (count / few.works) * surprise]);
  }
  if (found.length === 0) return NOTHING;
  const { weight: sum, examples } = summed(found, 1);
  const { weight, most } = WORDS[kind];
  return { weight: most * Math.tanh((weight * sum * few.works ** WORKS_POWER) / most), examples };
}

function summed(found: [string, number][], decay: number): Shared {
  if (found.length === 0) return NOTHING;
  const telling = found.filter(([, weight]) => weight > 0).sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1));
  return {
    weight: telling.reduce((sum, [, weight], at) => sum + weight * decay ** at, 0),
    examples: telling.map(([text]) => text),
  };
}
