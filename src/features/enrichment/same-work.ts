import { hasText, type Metadata, type MetadataValue, valuesOf } from "../../model/metadata.js";
import { parseName } from "../../names/people/name.js";
import { isGroupName, whyNoName } from "../../names/people/values.js";
import { PEOPLE } from "../suggestions/merge/comparisons.js";
import { nameWords } from "../suggestions/merge/mentions.js";
import { pair } from "../suggestions/merge/pairing.js";
import { compareTitles, Likeness } from "./title-likeness.js";

const TITLE_FIELDS = ["dc.title", "dc.title.alternative"];
const AUTHOR_FIELDS = ["dc.contributor.author", "dc.creator", "dc.contributor.editor"];

/** Whether a record's titles are too unlike the item's. The less their authors agree, the closer titles must be. */
export function isAnotherWork(item: Metadata, record: Metadata): boolean {
  const [ours, theirs] = [textsOf(item, TITLE_FIELDS), textsOf(record, TITLE_FIELDS)];
  if (ours.length === 0 || theirs.length === 0) return false;
  const reaches = (least: number): boolean =>
    ours.some((one) => theirs.some((other) => compareTitles(one.value, other.value) >= least));
  // Most titles are alike enough whoever the authors are, which saves pairing the authors.
  if (reaches(Likeness.telling)) return false;
  return !reaches(likenessNeeded(textsOf(item, AUTHOR_FIELDS), textsOf(record, AUTHOR_FIELDS)));
}

function likenessNeeded(ours: readonly MetadataValue[], theirs: readonly MetadataValue[]): number {
  const people = theirs.filter(({ value }) => !whyNoName(value));
  const { ourPlace, inDoubt } = pair(ours, people, PEOPLE);
  if (ourPlace.size > 0 || inDoubt) return Likeness.partial;
  return areStrangers(familyNames(ours), familyNames(theirs)) ? Likeness.telling : Likeness.close;
}

/** Whether two lists share no family name. False if they share no script, since they may be the same people. */
function areStrangers(ours: readonly string[], theirs: readonly string[]): boolean {
  const scripts = new Set(theirs.map(isLatin));
  return ours.some((name) => scripts.has(isLatin(name))) && !ours.some((name) => theirs.includes(name));
}

function isLatin(name: string): boolean {
  return /\p{sc=Latin}/u.test(name);
}

/** The words of the authors' family names. Groups are left out, since the other list may name their members. */
function familyNames(authors: readonly MetadataValue[]): string[] {
  return authors
    .filter(({ value }) => !whyNoName(value) && !isGroupName(value))
    .flatMap(({ value }) => parseName(value).forms.flatMap(({ family }) => family.flatMap(nameWords)));
}

function textsOf(metadata: Metadata, fields: readonly string[]): MetadataValue[] {
  return fields.flatMap((field) => valuesOf(metadata, field).filter(hasText));
}
