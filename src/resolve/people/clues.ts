import { issuedDate } from "../../model/dates.js";
import type { Item } from "../../model/item.js";
import { keyHash } from "../../model/keys.js";
import { MAX_NAME_LENGTH } from "../../model/limits.js";
import { memoise } from "../../model/memoise.js";
import { firstText, hasText, isRestricted, unrestricted, valuesOf } from "../../model/metadata.js";
import type { FieldPolicy } from "../../model/policy.js";
import { foldWords, wordSet } from "../../model/text.js";
import { type WrittenName, written } from "../../names/people/written-name.js";
import { readValue } from "../../names/values/read-value.js";
import type { ValueContext } from "../mentions/fill-context.js";

/** What an item says around all the people in one of its fields. */
export interface Setting {
  readonly year: number | null;
  /** Its telling words, as one text. Empty for none. */
  readonly venue: string;
  readonly venueWords: readonly string[];
  /** From the title and the subjects. */
  readonly titleWords: readonly string[];
  /** How many people the field lists. */
  readonly listLength: number;
  /** Their names as written, the mention's own among them. A sample of a long list. */
  readonly people: readonly WrittenName[];
}

/** What an item says around one mention. It is stored as `year|venue|title words|list length|a;b;c|affiliation words`. */
export interface Clues {
  readonly setting: Setting;
  readonly affiliationWords: readonly string[];
}

const MOST_PEOPLE = 24;
const MOST_WORDS = 20;
const LONGEST_TEXT = 60;
const VENUE_LETTERS = 5;
const VENUE_FIELDS = ["dc.relation.journal", "dc.relation.ispartof", "dc.relation.conference", "dc.source"];
/** Words that say nothing of a subject or a place. Counts would show that too, but not in a small repository. */
const EMPTY_WORDS = wordSet(`about an analysis and approach are as at based between by case effect effects for from in
  into is its new of on or study the their through to towards under use using via with
  das de del dem den der des die du el en et fur im la las le les los mit para por und von zur
  center centre college department dept faculty inst institute laboratory research school univ universidad universitat
  universite university`);

const settings = new WeakMap<Item, Map<string, string>>();

/** The clues of one value, as they are stored with its link. */
export function writeClues({ item, value: { field, place } }: ValueContext, policy: FieldPolicy): string {
  const byField = settings.get(item) ?? new Map<string, string>();
  settings.set(item, byField);
  const setting = byField.get(field) ?? writeSetting(item, field);
  byField.set(field, setting);
  return `${setting}|${wordsOfUnit(affiliationOf(item, field, place, policy))}`;
}

export function readClues(clues: string): Clues {
  const end = clues.lastIndexOf("|");
  return { setting: readSetting(clues.slice(0, end)), affiliationWords: split(clues.slice(end + 1), " ") };
}

/** The year alone, which is much quicker than reading all the clues. */
export function yearIn(clues: string): number | null {
  return Number.parseInt(clues, 10) || null;
}

const readSetting = memoise((text): Setting => {
  const [year = "", venue = "", title = "", listLength = "", people = ""] = text.split("|");
  return {
    year: year === "" ? null : Number(year),
    venue,
    venueWords: split(venue, " "),
    titleWords: split(title, " "),
    listLength: Number(listLength),
    people: split(people, ";").map(written),
  };
}, 2_000);

/** Reasons quote the clues and may be public, so restricted values give none. */
function writeSetting(item: Item, field: string): string {
  const metadata = unrestricted(item.metadata);
  const year = issuedDate(firstText(metadata, "dc.date.issued") ?? "")?.slice(0, 4) ?? "";
  const venue = VENUE_FIELDS.map((name) => firstText(metadata, name)).find((text) => text !== undefined) ?? "";
  const subjects = valuesOf(metadata, "dc.subject")
    .filter((value) => hasText(value))
    .slice(0, MOST_WORDS)
    .map(({ value }) => value);
  const people = valuesOf(metadata, field)
    .filter((value) => hasText(value) && value.value.length <= MAX_NAME_LENGTH)
    .flatMap(({ value }) => readValue("researcher", value));
  const names = people.filter(({ skip }) => !skip).map(({ name }) => name);
  const listed = sample(names).filter((name) => name.length <= LONGEST_TEXT && !/[|;]/.test(name));
  return [
    year,
    wordsOfVenue(venue),
    tellingWords([firstText(metadata, "dc.title") ?? "", ...subjects].join(" ")),
    people.length,
    listed.join(";"),
  ].join("|");
}

/** Chosen by family name and not by place, so that two long lists of much the same people give much the same sample. */
function sample(people: readonly string[]): readonly string[] {
  if (people.length <= MOST_PEOPLE) return people;
  return people
    .map((name) => ({ name, rank: keyHash(name.split(",", 1).join("").toLowerCase()) % 2 ** 32 }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_PEOPLE)
    .map(({ name }) => name);
}

/** The value at the same place of an equally long list that the field's mapping treats as an affiliation. */
function affiliationOf({ metadata }: Item, field: string, place: number, { mapping }: FieldPolicy): string {
  for (const source in mapping) {
    if (!/affiliation/i.test(source + mapping[source]?.shortName)) continue;
    const values = valuesOf(metadata, source);
    const value = values.length === valuesOf(metadata, field).length ? values[place] : undefined;
    if (value && hasText(value) && !isRestricted(value)) return value.value;
  }
  return "";
}

export const wordsOfUnit: (text: string) => string = memoise(tellingWords, 1_000);

function tellingWords(text: string, stemOf = withoutEnding): string {
  const folded = foldWords(text);
  const words = new Set<string>();
  for (const word of folded.some(lacksSpaces) ? folded.flatMap(asWords) : folded) {
    if (word.length < 2 || word.length > LONGEST_TEXT || EMPTY_WORDS.has(word)) continue;
    if (words.add(stemOf(word)).size === MOST_WORDS) break;
  }
  return [...words].join(" ");
}

/** Cutting a venue's words short lets "Astrophys. J." meet "The Astrophysical Journal". */
const wordsOfVenue = memoise(
  (text) => tellingWords(text, (word) => word.slice(0, VENUE_LETTERS).toWellFormed()),
  1_000,
);

function withoutEnding(word: string): string {
  if (word.length > 7 && word.endsWith("ing")) return word.slice(0, -3);
  return word.length > 4 && word.endsWith("s") ? word.slice(0, -1) : word;
}

/** Chinese and Japanese put no spaces between words, so pairs of characters stand in for them. */
function asWords(word: string): string | string[] {
  if (!lacksSpaces(word)) return word;
  const characters = [...word];
  return characters.slice(1).map((character, at) => characters[at] + character);
}

function lacksSpaces(word: string): boolean {
  return /[\u3040-\u30ff\u4e00-\u9fff]/.test(word);
}

function split(text: string, separator: string): string[] {
  return text === "" ? [] : text.split(separator);
}
