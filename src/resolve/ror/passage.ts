// A passage is a text that may name organisations, taken apart for looking them up: its terms, phrases and places.
import { areaAtEnd } from "../../names/organisations/address.js";
import { readAffiliation } from "../../names/organisations/affiliation.js";
import { countriesOfCity } from "../../names/organisations/cities.js";
import { RANK } from "../../names/organisations/rank.js";
import { clean, segmentsOf, type Word } from "../../names/organisations/words.js";
import { isTerm, spelledOut } from "./keys.js";

/** A word that names are compared by, with what stands around it. */
export interface Term extends Word {
  /** Its place among the passage's terms. */
  readonly at: number;
  /** The number of its segment, which is a run of words between commas or the like. */
  readonly segment: number;
  /** The number of its phrase. A segment may hold several, such as a department and then a university. */
  readonly phrase: number;
  /** What its phrase seems to name. See `RANK`. */
  readonly rank: number;
  /** Whether the rules that work without a registry take it for a word of the institution's name. */
  readonly isOfInstitution: boolean;
  /** Whether it is a number, or a word of a city, region or country. */
  isOfAddress: boolean;
  /** The linking word or legal form that follows it within its segment. */
  readonly next: Word | undefined;
}

export interface Place {
  /** The first and the last of its terms. */
  readonly from: number;
  readonly to: number;
  readonly kind: "country" | "region" | "city";
  /** The countries that it may be in. */
  readonly countries: readonly string[];
}

export interface Passage {
  /** The text to which the terms' offsets refer. */
  readonly text: string;
  readonly terms: readonly Term[];
  readonly segments: readonly (readonly Term[])[];
  readonly phrases: readonly (readonly Term[])[];
  readonly places: readonly Place[];
  /** Each run of terms that is short enough for a place's name, by its spelling, with where it last ends. */
  readonly runs: ReadonlyMap<string, number>;
}

const LONGEST_CITY = 3;

export function passageOf(value: string): Passage {
  const spaced = spelledOut(value);
  const text = clean(spaced);
  const { phrases, words: institution } = readAffiliation(spaced);
  const terms: Term[] = [];
  const places: Place[] = [];
  segmentsOf(text).forEach((words, segment) => {
    const first = terms.length;
    words.forEach((word, place) => {
      if (!isTerm(word)) return;
      const { term, kind, folded, text, start, end } = word;
      const phrase = phrases.findLastIndex(({ phrase }) => (phrase[0]?.start ?? 0) <= start);
      const rank = phrases[phrase]?.rank ?? RANK.place;
      const isOfInstitution = institution.some((other) => other.start === start);
      const following = words[place + 1];
      const next = following && !isTerm(following) ? following : undefined;
      terms.push({
        term,
        kind,
        folded,
        text,
        start,
        end,
        at: terms.length,
        segment,
        phrase,
        rank,
        isOfInstitution,
        isOfAddress: kind === "number",
        next,
      });
    });
    places.push(...areasIn(words, terms), ...citiesIn(terms.slice(first)));
  });
  for (const { from, to } of places) for (const term of terms.slice(from, to + 1)) term.isOfAddress = true;
  return {
    text,
    terms,
    places,
    segments: groupsOf(terms, "segment"),
    phrases: groupsOf(terms, "phrase"),
    runs: shortRuns(terms),
  };
}

function shortRuns(terms: readonly Term[]): Map<string, number> {
  const runs = new Map<string, number>();
  for (const { at } of terms) {
    let text = "";
    for (const last of terms.slice(at, at + LONGEST_CITY)) {
      text += last.term;
      runs.set(text, last.at);
    }
  }
  return runs;
}

function groupsOf(terms: readonly Term[], by: "segment" | "phrase"): Term[][] {
  const runs: Term[][] = [];
  for (const term of terms) {
    if (terms[term.at - 1]?.[by] === term[by]) runs.at(-1)?.push(term);
    else runs.push([term]);
  }
  return runs;
}

/** The countries and regions that end a segment, as both do in "Tarn Ohio 44101 USA". */
function areasIn(segment: readonly Word[], terms: readonly Term[]): Place[] {
  const places: Place[] = [];
  let words = segment.filter(({ kind }) => kind !== "number");
  for (let area = areaAtEnd(words); area; area = areaAtEnd(words)) {
    const [start, end] = [words[area.at]?.start ?? 0, words.at(-1)?.start ?? 0];
    // A state's code may be no term, as "IN" is not. It then stands between two terms.
    const from = terms.findLastIndex((term) => term.start < start) + 1;
    const to = Math.max(
      terms.findLastIndex((term) => term.start <= end),
      from,
    );
    if (area.country) places.push({ from, to, kind: area.isRegion ? "region" : "country", countries: [area.country] });
    words = words.slice(0, area.at);
  }
  return places;
}

function citiesIn(terms: readonly Term[]): Place[] {
  const places: Place[] = [];
  for (let at = 0; at < terms.length; at++) {
    for (let length = Math.min(LONGEST_CITY, terms.length - at); length > 0; length--) {
      const words = terms.slice(at, at + length);
      const countries = words.some(({ kind }) => kind === "proper") ? countriesOfCity(words) : [];
      if (countries.length === 0) continue;
      const from = words[0]?.at ?? 0;
      places.push({ from, to: from + length - 1, kind: "city", countries });
      at += length - 1;
      break;
    }
  }
  return places;
}
