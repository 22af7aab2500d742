import { fold } from "../../model/text.js";
import { type Area, areaNames } from "./gazetteer.js";
import { ADDRESS_WORDS } from "./special-cases.js";
import { isHead } from "./vocabulary.js";
import { isAcronym, type Word } from "./words.js";

export interface Address {
  /** The ISO code, or empty. */
  readonly country: string;
  /** Whatever may be a city, in the order written. There can be several, since a district looks just like a city. */
  readonly towns: readonly (readonly Word[])[];
  /** The words that name a campus. */
  readonly campus: readonly Word[];
}

const LONGEST_AREA = 5;
const LONGEST_TOWN = 3;
const MOST_TOWNS = 3;

let areas: ReadonlyMap<string, Area> | undefined;

/** The country or region that the words end with, and the index at which it starts. */
export function areaAtEnd(words: readonly Word[]): (Area & { readonly at: number }) | undefined {
  areas ??= new Map([...areaNames()].map(([name, area]) => [fold(name.replace("&", "and")), area]));
  for (let at = Math.max(words.length - LONGEST_AREA, 0); at < words.length; at++) {
    const area = areas.get(spelling(words.slice(at)));
    if (area) return { ...area, at };
  }
  return undefined;
}

function spelling(words: readonly Word[]): string {
  return words.reduce((text, { folded }) => text + folded, "");
}

/** Reads the phrases that follow an organisation's name, up to the first country. */
export function readAddress(phrases: readonly (readonly Word[])[]): Address {
  const towns: (readonly Word[])[] = [];
  let campus: readonly Word[] = [];
  let country = "";
  let implied = "";
  for (const phrase of phrases) {
    let words = phrase.filter(({ kind, folded }) => kind !== "number" && !ADDRESS_WORDS.postal.has(folded));
    // This phrase names another part of the organisation, so the phrases before it were no towns.
    if (words.some(isHead)) {
      towns.length = 0;
      continue;
    }
    for (let area = areaAtEnd(words); area; area = areaAtEnd(words)) {
      if (area.isRegion) implied ||= area.country;
      else country = area.country;
      if (ADDRESS_WORDS["region and town"].has(spelling(words))) break;
      words = words.slice(0, area.at);
    }
    if (words.some(isCampus)) {
      campus = words.filter((word) => !isCampus(word) && word.kind !== "link" && word.folded !== "main");
    } else if (!isStreet(phrase)) {
      const town = townOf(words, words.length < phrase.length);
      if (town.length > 0) towns.push(town);
    }
    if (country) break;
  }
  return { country: country || implied, towns: towns.slice(-MOST_TOWNS), campus };
}

export function isCampus({ folded }: Word): boolean {
  return folded === "campus";
}

/**
 * Whether a county belongs to the name, as in "University of Maryland, Baltimore County". After a university that is
 * named for a state, a county names a campus that is an institution of its own.
 */
export function isCountyInName(name: readonly Word[], place: readonly Word[]): boolean {
  return (
    place.at(-1)?.folded === "county" &&
    name.some(({ kind }) => kind === "university") &&
    areaAtEnd(name)?.isRegion === true
  );
}

function isStreet(words: readonly Word[]): boolean {
  return words.some(({ kind }, at) => kind === "street" || (at > 0 && words[at]?.term === "saint"));
}

/**
 * The town that the words name, or none. "Frankfurt am Main" gives "Frankfurt", and letters left over from a postal
 * code are dropped.
 */
function townOf(words: readonly Word[], isPostal: boolean): readonly Word[] {
  const end = words.findIndex(({ term }, at) => at > 0 && term === "on");
  const town = words.slice(0, end < 0 ? undefined : end).filter(({ text }) => !/^\p{Lu}{1,2}$/u.test(text));
  const names = town.filter(({ kind }) => kind !== "link");
  const isName = names.some(({ kind }) => kind === "proper") && names.every(({ kind }) => kind !== "subject");
  const isCode =
    !isPostal &&
    names.length === 1 &&
    names.some((word) => isAcronym(word) && (word.text.length <= 6 || word.text !== word.text.toUpperCase()));
  return isName && !isCode && names.length <= LONGEST_TOWN ? town : [];
}

/** A town as its terms, which is how it is stored and compared. */
export function townKey(words: readonly Word[]): string {
  return words.flatMap(({ kind, term }) => (kind === "link" ? [] : term)).join(" ");
}
