// What one value looks like, taken by itself. Any one guess may be wrong; a field is judged by their shares.
import { readGrantAgreement } from "../../../model/grants.js";
import { readSets } from "../../../model/tables.js";
import { fold, foldLetters, foldWords } from "../../../model/text.js";
import { areaNames } from "../../../names/organisations/gazetteer.js";
import { isHead, termOf } from "../../../names/organisations/vocabulary.js";

/**
 * - `person`: has initials, a common name, or a comma between family and given name.
 * - `maybePerson`: a few capitalised words, as "Ada Quill" and "Open Access" both are.
 * - `name`: any other short text that could be what something is called.
 * - `grant`: a grant's full identifier. A `code` may be a grant's number, or any other.
 * - `other`: an address on the web, a date, a country, a citation, a sentence.
 */
export type Look = "person" | "maybePerson" | "organisation" | "journal" | "name" | "grant" | "code" | "other";

const WORDS = readSets("fields/values", ["journal", "organisation", "sentence", "answer"], foldLetters);
const GIVEN_NAMES = readSets("people/given-names", ["commonest", "common"]);

const LONGEST_NAME = 300;
const SHORTEST_STEM = 4;
const ADDRESS =
  /^(?:[a-z]+:\/\/|www\.|urn:|info:|hdl:|doi:|10\.\d{4,}\/|[ep]?-?is[sb]n\b)|^\S+@\S+$|\.[a-z]{3,4}$(?<=^\S+)/i;
const DATE_OR_ISSN = /^(?:\d{4}(?:-\d\d){1,2}(?:T.*)?|\d\d?[./]\d\d?[./]\d{4}|\d{4}-\d{3}[\dX])$/;
const CITATION =
  /\b(?:pp?|vol|v|no|nr|n|bd|s)\. ?\d|\d ?\(\d+\)|[,:;] ?\d+ ?[-–] ?\d+|\((?:19|20)\d\d\)[.,:]? \S|[,.;] (?:19|20)\d\d[,.;:]/i;
/** Roles, years of birth, degrees and identifiers, which catalogues put beside a person's name. */
const BESIDE_A_NAME =
  /\([^)]*\)|\[[^\]]*\]|<[^>]*>|,? \d{4}-(?:\d{4})?\.?$|\b(?:prof|dr|dra|doc|doç|hab|inż|phd)\b\.?/giu;
const NAME_WORD = /^(?:\p{Ll}{1,3}['’-])?\p{Lu}[\p{L}\p{M}.'’-]*$/u;
const PARTICLE = /^(?:d[aeiou]s?|de[lnr]|della|l[ae]s?|los|v[ao]n|te[nr]|bin|binti|al|el|[eiy])$/;
const INITIALS = /^(?:\p{Lu}\.-?)+\p{Lu}?$|^\p{Lu}$/u;
const UNSPACED_NAME = /^[\p{sc=Han}\p{sc=Hangul}]{1,3},? ?[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}]{1,3}$/u;
const UNSPACED_ORGANISATION = /大学|大學|学院|研究所|研究院|委员会|公司|대학교|연구소/;

let areas: ReadonlySet<string> | undefined;

export function lookOf(value: string): Look {
  if (value.length > LONGEST_NAME) return "other";
  if (readGrantAgreement(value)) return "grant";
  if (ADDRESS.test(value) || DATE_OR_ISSN.test(value)) return "other";
  if (/\d.*\d.*\d.*\d/.test(value) && !/\p{Ll}{3}/u.test(value) && !/^\d{4}$/.test(value)) return "code";
  // A key such as "sch_phys" means something only inside its repository.
  if (!/\p{L}{2}/u.test(value) || /^[a-z\d_:.-]+$|^\S*\/\S*\d$/.test(value)) return "other";
  // "Quill, Ada (Dune University)" is a person, whatever the brackets hold.
  const [name = value, aside] = value.split(/ [([]/, 2);
  if (aside !== undefined && name.includes(",") && ["person", "maybePerson"].includes(lookOf(name))) return "person";
  const words = foldWords(value);
  if (isArea(value) || WORDS.answer.has(words.join(" ")) || CITATION.test(value)) return "other";
  if (words.length > 6 && words.some((word) => isListed(word, WORDS.sentence))) return "other";
  if (words.some((word) => isListed(word, WORDS.journal))) return "journal";
  if (words.some(namesOrganisation) || UNSPACED_ORGANISATION.test(value)) return "organisation";
  return personLook(value.replace(BESIDE_A_NAME, " ").replace(/[\s,]+$/, "")) ?? "name";
}

function personLook(text: string): Look | undefined {
  if (UNSPACED_NAME.test(text)) return "maybePerson";
  const parts = text.split(",");
  const words = text.split(/[\s,]+/).filter((word) => word !== "" && !PARTICLE.test(word));
  const fits = words.length >= 2 && words.length <= 4 * parts.length + 1;
  if (!fits || !words.every((word) => NAME_WORD.test(word) || /^\p{Lo}+$/u.test(word))) return undefined;
  if (parts.length > 1 && isArea(parts.at(-1) ?? "") && !INITIALS.test(words.at(-1) ?? "")) return "other";
  const folded = words.map(fold);
  if (folded.some((word) => word.length > 3 && /subject|adjective/.test(termOf(word)?.kind ?? ""))) return undefined;
  const isPlain =
    parts.length === 2 ||
    words.some((word) => INITIALS.test(word)) ||
    folded.some((word) => GIVEN_NAMES.commonest.has(word) || GIVEN_NAMES.common.has(word));
  return isPlain ? "person" : "maybePerson";
}

function namesOrganisation(word: string): boolean {
  const term = word.length > 2 ? termOf(word) : undefined;
  return (term !== undefined && isHead(term)) || isListed(word, WORDS.organisation);
}

function isArea(text: string): boolean {
  areas ??= new Set([...areaNames()].map(([name]) => fold(name)).filter((name) => name.length > 2));
  return areas.has(fold(text));
}

function isListed(word: string, list: ReadonlySet<string>): boolean {
  for (let length = SHORTEST_STEM; length <= word.length; length++) {
    if (list.has(`${word.slice(0, length)}*`)) return true;
  }
  return list.has(word);
}
