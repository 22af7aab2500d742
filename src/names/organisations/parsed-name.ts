import { memoise } from "../../model/memoise.js";
import type { Anchor } from "../../model/stored/anchor.js";
import { townKey } from "./address.js";
import { type Affiliation, readAffiliation } from "./affiliation.js";
import { countryName } from "./gazetteer.js";
import { initialsOf, nameForms } from "./name-forms.js";
import { type Order, orderOf } from "./order.js";
import { RANK } from "./rank.js";
import { isAcronym, type Word, wordsOf } from "./words.js";

/** What an alias remembers beside its name. For a unit, the place is its parent's. */
export interface Qualifier {
  readonly country?: string | undefined;
  readonly towns?: readonly string[];
  readonly campus?: string;
  readonly owner?: string;
  readonly acronym?: string;
  readonly parent?: string;
  /** Set for a unit whose parent is unknown. */
  readonly repository?: string;
  /** Set when the name is an unsplit value that names both a unit and its parent, as `match: name` stores it. */
  readonly whole?: true;
  /** Set for a trusted unit if its chart has another of its name, in the same `institution` or elsewhere. */
  readonly namesakes?: string;
  readonly ror?: Anchor | undefined;
}

export function writeQualifier(qualifier: Qualifier): string {
  const text = JSON.stringify(qualifier, (_, value) => (value?.length === 0 ? undefined : value));
  return text === "{}" ? "" : text;
}

export function readQualifier(text: string | undefined): Qualifier {
  return text ? JSON.parse(text) : {};
}

/** One name of an orgunit together with its qualifier, taken apart for comparing. */
export interface ParsedOrgunit {
  readonly name: string;
  /** See `nameForms`. A unit's are `<its form>@<its parent's form>`. Two names that share a form are the same name. */
  readonly forms: readonly string[];
  /** The terms in their written order. */
  readonly wording: string;
  readonly order: Order;
  /** The proper names run together, and the other terms, for finding misspellings. */
  readonly proper: string;
  readonly common: string;
  readonly isUniversity: boolean;
  readonly isUnit: boolean;
  /** The name itself, folded, if it is only an acronym. `acronym` is one that is given beside a full name. */
  readonly letters: string;
  readonly acronym: string;
  readonly initials: string;
  readonly country: string;
  readonly towns: readonly string[];
  readonly campus: string;
  readonly owner: string;
  readonly needsPlace: boolean;
  /** Whether one of the towns is in the name, as for "University of Tarn, Tarn". */
  readonly isAtHome: boolean;
  readonly repository: string;
}

export function parseOrgunit({
  name,
  qualifier,
}: {
  readonly name: string;
  readonly qualifier?: string | undefined;
}): ParsedOrgunit {
  return qualifier ? parseQualified(`${qualifier}\n${name}`) : parseUnqualified(name);
}

const parseUnqualified = memoise((name) => parseQualified(`\n${name}`), 5000);

const parseQualified = memoise((text): ParsedOrgunit => {
  const cut = text.indexOf("\n");
  const name = text.slice(cut + 1);
  const qualifier = readQualifier(text.slice(0, cut));
  const found = readAffiliation(qualifier.parent ?? name);
  const institution = parseInstitution(name, found, qualifier);
  const unit = qualifier.parent ? wordsOf(name) : qualifier.whole && found.unit?.words;
  return unit ? parseUnit(unit, institution) : institution;
}, 5000);

function parseInstitution(name: string, found: Affiliation, qualifier: Qualifier): ParsedOrgunit {
  const { words, needsPlace, rank } = found;
  const { country = found.country, towns = found.towns, campus = found.campus, acronym = found.acronym } = qualifier;
  const isUnit = rank === RANK.unit || qualifier.repository !== undefined;
  const named = isUnit ? withoutDepartment(words) : words;
  const places = [...new Set(campus ? [campus, ...towns] : towns)];
  const isNationwide = words.some(({ kind }) => kind === "body") || (places.length === 0 && rank < RANK.college);
  if (needsPlace && country && isNationwide) places.push(townKey(wordsOf(countryName(country))));
  const placed = places.flatMap((place) => nameForms(named, place));
  const [only] = words;
  const terms = (wanted: (word: Word) => boolean): string[] => words.filter(wanted).map(({ term }) => term);
  const proper = terms(({ kind }) => kind === "proper").join("");
  const wording = terms(({ kind }) => kind !== "link" && kind !== "company").join(" ");
  return {
    name,
    forms: [...new Set(needsPlace && placed.length > 0 ? placed : [...nameForms(named), ...placed])],
    wording,
    order: orderOf(words),
    proper: needsPlace ? "" : proper,
    common: terms(({ kind }) => kind !== "link" && kind !== "proper")
      .sort()
      .join(" "),
    isUniversity: rank >= RANK.college && !needsPlace && words.every(({ kind }) => kind !== "college"),
    isUnit,
    letters: only && words.length === 1 && isAcronym(only) ? only.folded : "",
    acronym: isUnit ? "" : acronym,
    initials: isUnit ? "" : initialsOf(words),
    country,
    towns,
    campus,
    owner: qualifier.owner ?? found.owner,
    needsPlace,
    isAtHome: towns.some((town) => ` ${wording} `.includes(` ${town} `)),
    repository: qualifier.repository ?? "",
  };
}

function parseUnit(words: readonly Word[], parent: ParsedOrgunit): ParsedOrgunit {
  const [own] = nameForms(withoutDepartment(words));
  const forms = parent.forms.map((form) => `${own}@${form}`);
  return { ...parent, forms, isUnit: true, proper: "", letters: "", acronym: "", initials: "" };
}

/** Equal for the ways of writing one unit's name without its parent, such as "Physics" and "Dept. of Physics". */
export function unitForm(name: string): string {
  return nameForms(withoutDepartment(wordsOf(name)))[0] ?? "";
}

/** Drops the word "department", since a department field often holds the subject alone, as in "Physics". */
function withoutDepartment(words: readonly Word[]): readonly Word[] {
  const rest = words.filter(({ term }) => term !== "department");
  return rest.length > 0 ? rest : words;
}
