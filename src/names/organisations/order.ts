// Name forms ignore the order of words. These checks catch the cases in which the order tells two institutions apart.
import { areaAtEnd } from "./address.js";
import type { Word } from "./words.js";

export interface Order {
  /** The proper names, as terms. */
  readonly names: readonly string[];
  /** For "University of Tarn at Fenwick", "tarn". Empty when a name precedes the word for university. */
  readonly calledAfter: string;
  /** For a university that is named after nothing but a country, the side on which the country stands. */
  readonly countrySide: "before" | "after" | "";
}

export function orderOf(words: readonly Word[]): Order {
  const head = words.findIndex(({ kind }) => kind === "university");
  const proper = words.filter(({ kind }) => kind === "proper");
  const [first] = proper;
  const names = proper.map(({ term }) => term);
  if (head < 0 || !first) return { names, calledAfter: "", countrySide: "" };
  const follows = words.indexOf(first) > head;
  const area = areaAtEnd(proper);
  const isCountry = area?.at === 0 && !area.isRegion;
  return {
    names,
    calledAfter: follows ? first.term : "",
    countrySide: isCountry ? (follows ? "after" : "before") : "",
  };
}

/**
 * Whether two names share a form only because one has as its name what the other has as its place. "University of Tarn,
 * Fenwick" is neither "Fenwick University, Tarn" nor "University of Fenwick at Tarn".
 */
export function isPlaceMistaken(a: Order, b: Order): boolean {
  const has = ({ names }: Order, name: string): boolean => names.join("").includes(name);
  const holds = (one: Order, other: Order): boolean => other.names.every((name) => has(one, name));
  return !(holds(a, b) || holds(b, a)) || !has(a, b.calledAfter) || !has(b, a.calledAfter);
}

/**
 * Whether the country stands before the head in one name and after it in the other. "Norway University of Art" and
 * "University of Art of Norway" may be two institutions.
 */
export function isCountryMoved(a: Order, b: Order): boolean {
  return a.countrySide !== "" && b.countrySide !== "" && a.countrySide !== b.countrySide;
}
