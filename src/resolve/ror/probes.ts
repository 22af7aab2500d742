// Chooses the keys that a passage looks up. Each comes with the words that it was made from.
import { fold } from "../../model/text.js";
import { RANK } from "../../names/organisations/rank.js";
import { isHead } from "../../names/organisations/vocabulary.js";
import { isTelling } from "../../names/organisations/words.js";
import { acronymKey, inCountry, nameKey, shortenedKey, stemKey, without, withWord } from "./keys.js";
import type { Passage, Term } from "./passage.js";

export interface Probe {
  readonly key: number;
  /** The words that the key's records may be named by. */
  readonly terms: readonly Term[];
  /** Set when the words are looked up as an acronym, to their folded letters. */
  readonly acronym?: string;
}

const LONGEST_NAME = 14;
const LONGEST_ACRONYM = 3;
const LONGEST_PLACE = 3;
/** Bounds the work on a long passage. */
const MOST_TERMS = 70;

export function probesOf(passage: Passage): Probe[] {
  const { terms, segments, phrases, places } = passage;
  const countries = [...new Set(places.flatMap((place) => place.countries))];
  const institution = terms.filter(({ isOfInstitution }) => isOfInstitution);
  const wholes = distinctRuns([institution, ...phrases, ...segments]).filter((run) => run.length <= LONGEST_NAME);
  const names = wholes.filter((run) => run.length > 1 && run.some(({ rank }) => rank > RANK.place));
  const acronyms = acronymProbes(passage, wholes);
  const crowded = [...acronyms, ...names.map((run) => ({ key: nameKey(run), terms: run }))];
  return [
    ...runProbes(terms.slice(0, MOST_TERMS)),
    ...acronyms,
    ...crowded.flatMap((probe) => countries.map((country) => ({ ...probe, key: inCountry(probe.key, country) }))),
    ...names.flatMap(nearProbes),
    ...names.flatMap(schoolProbes),
    ...names.flatMap((name) => placedProbes(name, passage)),
  ];
}

function distinctRuns(runs: readonly (readonly Term[])[]): (readonly Term[])[] {
  const byEnds = new Map(runs.map((run) => [`${run[0]?.at} ${run.at(-1)?.at}`, run]));
  return [...byEnds.values()].filter((run) => (run[0]?.at ?? MOST_TERMS) < MOST_TERMS);
}

/** Every run of words, since nothing marks where a name begins in "Dept of Tides Tarn University Fenwick". */
function runProbes(terms: readonly Term[]): Probe[] {
  const probes: Probe[] = [];
  for (const first of terms) {
    let key = 0;
    for (const last of terms.slice(first.at, first.at + LONGEST_NAME)) {
      // A name may hold commas, but seldom more than two.
      if (last.segment > first.segment + 2) break;
      key = withWord(key, last);
      if (first !== last || first.kind === "proper") probes.push({ key, terms: terms.slice(first.at, last.at + 1) });
    }
  }
  return probes;
}

function acronymProbes({ text, terms }: Passage, wholes: readonly (readonly Term[])[]): Probe[] {
  const capitalised = terms.filter((term) => /\p{Lu}.*\p{Lu}/u.test(term.text)).map((term) => [term]);
  return distinctRuns([...capitalised, ...wholes.filter((run) => run.length <= LONGEST_ACRONYM)]).map((run) => {
    const acronym = fold(text.slice(run[0]?.start, run.at(-1)?.end));
    return { key: acronymKey(acronym), terms: run, acronym };
  });
}

/** Finds the names that have one word more, one word fewer, or one other word. */
function nearProbes(terms: readonly Term[]): Probe[] {
  const key = nameKey(terms);
  const fewer = terms.length > 2 ? terms.map((term) => without(key, term)) : [];
  return [shortenedKey(key), stemKey(terms), ...fewer, ...fewer.map(shortenedKey)].map((near) => ({
    key: near,
    terms,
  }));
}

/** Finds the university of "Tarn School of Law" and "Tarn Medical School". */
function schoolProbes(name: readonly Term[]): Probe[] {
  const terms = name.slice(
    0,
    name.findIndex((term) => !isTelling(term) && term.term !== "state"),
  );
  if (terms.length === 0 || name.find(isHead)?.kind !== "school") return [];
  return [{ key: withWord(nameKey(terms), { term: "university" }), terms }];
}

/** Finds a name whose place comes later in the address, as in "University of Tarn, 1 Moss Road, Fenwick". */
function placedProbes(name: readonly Term[], { phrases }: Passage): Probe[] {
  if (!name.some(isHead)) return [];
  const end = name.at(-1)?.at ?? 0;
  return phrases.flatMap((phrase) => {
    const words = phrase.filter(({ at, kind, rank }) => at > end && kind !== "number" && rank === RANK.place);
    return words.slice(0, LONGEST_PLACE).map((_, last) => {
      const terms = [...name, ...words.slice(0, last + 1)];
      return { key: nameKey(terms), terms };
    });
  });
}
