// Finds the institution, its place and the unit within one value.
import { memoise } from "../../model/memoise.js";
import { type Address, isCampus, readAddress, townKey } from "./address.js";
import { countryName } from "./gazetteer.js";
import { isFederation, isSystem } from "./name-forms.js";
import { ownersOf, withEmployer } from "./owner.js";
import { type Phrase, phrasesOf } from "./phrases.js";
import { RANK } from "./rank.js";
import { acronymOf, collegeOf, indexOfInstitution, memberOf, type Ranked, rankAll, unitOf } from "./roles.js";
import { splitPlace } from "./split-place.js";
import { isHead } from "./vocabulary.js";
import { clean, isTelling, textOf } from "./words.js";

export interface Affiliation {
  /** The institution as it was written, with its place when the name alone could be anywhere. */
  readonly name: string;
  /** The words of the name, without a place that ends it. */
  readonly words: Phrase;
  readonly rank: number;
  /** All of the value, cut into the things that it names. */
  readonly phrases: readonly Ranked[];
  /** Whether many organisations have this name, so that it means one only together with a place. */
  readonly needsPlace: boolean;
  readonly country: string;
  readonly towns: readonly string[];
  /** The campus, from "Tarn Campus" or from a place that ends the name, as in "University of California Davis". */
  readonly campus: string;
  /** Words between the name and the town that may name an employer or a district. See owner.ts. */
  readonly owner: string;
  /** An acronym that is given beside the name. */
  readonly acronym: string;
  /** The department or other part that the value names within the institution. */
  readonly unit: { readonly name: string; readonly words: Phrase } | undefined;
}

export const readAffiliation: (value: string) => Affiliation = memoise((value) => {
  const text = clean(value);
  const byWords = rankAll(phrasesOf(text));
  const ranked = withEmployer(byWords, indexOfInstitution(byWords)) ?? byWords;
  const at = indexOfInstitution(ranked);
  const { phrase = [], rank = RANK.place } = ranked[at] ?? {};
  const { words: own, tail, rest } = splitPlace(phrase, rank, at === ranked.length - 1);

  const acronym = acronymOf(own, ranked[at + 1]?.phrase) || acronymOf(own, ranked[at - 1]?.phrase);
  const after = ranked.slice(at + 1);
  const end = after.findIndex((other) => other.rank >= RANK.college);
  const address = readAddress([
    tail,
    rest,
    // The campus may begin the next phrase: "University of California, Los Angeles School of Dentistry".
    isSystem(own) ? leadOf(after[0]?.phrase ?? []) : [],
    ...after.slice(0, end < 0 ? undefined : end).flatMap((other) => (other.rank <= RANK.name ? [other.phrase] : [])),
  ]);
  // A place belongs to the name only if no more of the address follows it. Otherwise it only says where the institution
  // is.
  const isNamePlace = tail.length > 0 && rest.length === 0 && !tail.some(isCampus);
  // A university system without a campus does not identify an institution, so the department stays in the name.
  const lacksCampus = isSystem(own) && tail.length + address.towns.length + address.campus.length === 0;
  const member = isFederation(own)
    ? collegeOf(ranked, at)
    : (lacksCampus ? unitOf(ranked, at) : rank === RANK.umbrella && memberOf(ranked)) || [];
  const words = [...member, ...own];
  const needsPlace = isSystem(words) || isGeneric(words, rank);
  const written = [member, isNamePlace ? [...own, ...tail] : own]
    .map((part) => textOf(text, part))
    .filter(Boolean)
    .join(", ");
  const place = needsPlace && !isNamePlace ? placeInName(text, words, address) : "";
  const owners = ownersOf(ranked, at).map((owner) => owner.phrase);
  const whose = needsPlace ? owners.map((owner) => textOf(text, owner)) : [];
  const unit = unitOf(
    ranked.map((other) => (other.phrase === member ? { ...other, rank: RANK.place } : other)),
    at,
  );
  return {
    name: [written, ...whose, whose.at(-1)?.startsWith(place) ? "" : place].filter(Boolean).join(", "),
    words,
    rank,
    phrases: ranked,
    needsPlace,
    country: address.country,
    towns: [...new Set(address.towns.map(townKey))],
    campus: townKey(isNamePlace ? tail : address.campus),
    owner: townKey(owners.flat().filter(({ text }) => !/^\d+$/.test(text))),
    acronym,
    unit: unit && { name: textOf(text, unit), words: unit },
  };
}, 5000);

/** The proper names that open a phrase with a head: "Los Angeles" in "Los Angeles School of Dentistry". */
function leadOf(phrase: Phrase): Phrase {
  const end = phrase.findIndex((word) => !isTelling(word) && word.kind !== "link");
  return phrase.some(isHead) ? phrase.slice(0, end) : [];
}

function isGeneric(words: Phrase, rank: number): boolean {
  if (rank === RANK.unit || rank === RANK.generic) return true;
  if (words.some(isTelling) || !words.some(isHead)) return false;
  return !(words.some(({ term }) => term === "national") && words.some(({ kind }) => kind === "subject"));
}

function placeInName(text: string, words: Phrase, { towns, country, campus }: Address): string {
  if (country && words.some(({ kind }) => kind === "body")) return countryName(country);
  const town = isSystem(words) ? (towns[0] ?? campus) : towns.at(-1);
  // "Government of India" is no town, and is not cut short.
  if (country && town?.at(-1)?.kind === "link") return `${textOf(text, town)} ${countryName(country)}`;
  return textOf(text, town ?? []) || (country && !isSystem(words) ? countryName(country) : "");
}
