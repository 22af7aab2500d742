// Cuts an affiliation into phrases that each name one thing, such as a department, a university or a town. It cuts at
// punctuation, and also between two heads (words such as "Department" and "University") that have none between them.
import { areaAtEnd, isCountyInName } from "./address.js";
import { isCity } from "./cities.js";
import { isNameLike } from "./looks.js";
import { isHead } from "./vocabulary.js";
import { isAcronym, isTelling, segmentsOf, type Word } from "./words.js";

export type Phrase = readonly Word[];

/**
 * In English and the Germanic languages, part of a university's name may stand before the word for university. In other
 * languages all of it follows, so a name before that word belongs to the department.
 */
const ENGLISH_HEAD = /^(univ|university)$/i;
const GERMANIC_HEAD = /^(uni$|universit(ät|aet|eit|et)|(fach)?hochschule)/i;

export function phrasesOf(text: string): Phrase[] {
  const withPatrons = rejoin(segmentsOf(text), (patron, segment) => followsPatron(text, patron, segment));
  return rejoinLists(text, rejoin(withPatrons, isCountyInName))
    .flatMap(splitAtHeads)
    .map(trim)
    .filter((phrase) => phrase.length > 0);
}

/** Joins each segment to the one before it, where the two `belong` to one name. */
function rejoin(segments: readonly Phrase[], belong: (before: Phrase, segment: Phrase) => boolean): Phrase[] {
  const joined: Phrase[] = [];
  for (const segment of segments) {
    const before = joined.at(-1);
    if (before && belong(before, segment)) joined[joined.length - 1] = [...before, ...segment];
    else joined.push(segment);
  }
  return joined;
}

/** The dash after the patron in "Quill - Universität Tarn" is a hyphen, and separates nothing. */
function followsPatron(text: string, patron: Phrase, [first]: Phrase): boolean {
  if (first?.kind !== "university" || !GERMANIC_HEAD.test(first.text)) return false;
  const isHyphened = /^ ?\p{Pd} ?$/u.test(text.slice(patron.at(-1)?.end, first.start));
  return isHyphened && !patron.some(isAcronym) && endsWithName(patron);
}

function opensName({ folded }: Word): boolean {
  return folded === "der" || folded === "the" || folded === "at";
}

function endsWithName(words: Phrase): boolean {
  const name = words.slice(words.findLastIndex(opensName) + 1);
  return name.every(isNameLike) && !isCity(name);
}

/**
 * Joins the segments of a list within one name: the comma in "Ministry of Agriculture, Forestry and Fisheries"
 * separates nothing.
 */
function rejoinLists(text: string, segments: readonly Phrase[]): Phrase[] {
  const joined: Phrase[] = [];
  for (let at = 0; at < segments.length; at++) {
    const first = segments[at] ?? [];
    const link = first.findLast(({ kind }) => kind === "link")?.term;
    const opens = link && first.some(isHead) && (first.at(-1)?.kind !== "proper" || link === "on" || link === "for");
    const rest = opens ? restOfList(text, segments.slice(at + 1, at + 4)) : [];
    joined.push([first, ...rest].flat());
    at += rest.length;
  }
  return joined;
}

function restOfList(text: string, following: readonly Phrase[]): Phrase[] {
  for (const [at, words] of following.entries()) {
    const start = words[0]?.start ?? 0;
    if (!text.slice(start - 2, start).includes(",") || words.some(isHead) || areaAtEnd(words)) break;
    if (!words.some(({ kind }) => kind === "subject" || kind === "adjective")) break;
    const hasAnd = words.some(({ term }) => term === "and") || text.slice(start, words.at(-1)?.end).includes("&");
    if (hasAnd) return following.slice(0, at + 1);
  }
  return [];
}

function splitAtHeads(words: Phrase): Phrase[] {
  const phrases: Phrase[] = [];
  let start = 0;
  let head = -1;
  words.forEach((word, at) => {
    if (!isHead(word)) return;
    const cut = head < 0 ? cutBeforeFirst(words, at) : cutBetween(words, start, head, at);
    if (cut > start) {
      phrases.push(words.slice(start, cut));
      start = cut;
    }
    head = at;
  });
  return [...phrases, words.slice(start)];
}

/**
 * Where the name around the first head begins. In "Moss Ecology at the University of Tarn", the words up to "at" are no
 * part of it.
 */
function cutBeforeFirst(words: Phrase, head: number): number {
  if (words[head]?.kind !== "university") return 0;
  const before = words.slice(0, head);
  const foreign = before.some(({ kind }, at) => at > 0 && (kind === "link" || kind === "number"));
  if (isNamedAfter(words, head) && (foreign || before.at(-1)?.kind === "subject"))
    return startOfUniversity(words, -1, head);
  return before.findLastIndex(({ folded }) => folded === "at") + 1;
}

/** Where the phrase of the head at `next` begins, or 0 when the two heads belong to one name. */
function cutBetween(words: Phrase, start: number, head: number, next: number): number {
  const between = words.slice(head + 1, next);
  const first = words[head]?.kind;
  const second = words[next]?.kind;
  if (second === "company") return first === "unit" && between.length > 1 ? startOfName(words, head, next) : 0;
  if (first === "university" || (first === "college" && words[head - 1]?.kind === "university")) {
    const isNamed = words.slice(start, head).some(isTelling);
    const isMedicalCentre = between.at(-1)?.term === "medicine" && words[next]?.term === "center";
    const isItsHospital = second === "hospital" && between.every(({ term }) => term !== "and");
    // "University of Chinese Academy of Sciences" is one name: it reaches its second head without any proper name.
    const isUnfinished = !isNamed && between.every(({ kind }) => kind === "link" || kind === "epithet");
    if (isMedicalCentre || isItsHospital || isUnfinished) return 0;
    if (second !== "university") return endOfUniversity(words, head, next, isNamed);
  } else if (first === "hospital" && second === "university" && between[0]?.term === "of") {
    return 0;
  } else if (between.every(({ kind, term }) => term === "and" || kind === "adjective")) {
    const isOwnName =
      second === "university" && isNamedAfter(words, next) && (first !== "hospital" || between.length > 0);
    if (!isOwnName) return 0;
  }
  if (second === "university" && isNamedAfter(words, next)) return startOfUniversity(words, head, next);
  if (second === "unit" && words[next + 1]?.kind === "link") return startOfAdjectives(words, next);
  return startOfName(words, head, next);
}

/** Whether the name follows its head, as in "University of Tarn" and "Universidad Nacional de Tarn". */
function isNamedAfter(words: Phrase, head: number): boolean {
  const link = words.findIndex(({ kind }, at) => at > head && kind !== "adjective");
  // In other languages the name may follow without a linking word, as in "Universität Tarn".
  if (words[link]?.kind === "proper")
    return words[head]?.kind === "university" && !"university".startsWith(words[head].folded);
  if (words[link]?.kind !== "link" || words[link]?.term === "and") return false;
  const name = words.find(({ kind }, at) => at > link && kind !== "link");
  return name !== undefined && isTelling(name);
}

function startOfAdjectives(words: Phrase, head: number): number {
  return words.findLastIndex(({ kind }, at) => at < head && kind !== "adjective" && kind !== "epithet") + 1;
}

/**
 * Where a university's name begins, when part of it follows the head. In "Institut für Botanik der Quill-Universität
 * Tarn" it begins at "Quill": without that, the name would fit every university in the town.
 */
function startOfUniversity(words: Phrase, earlier: number, head: number): number {
  const plain = startOfAdjectives(words, head);
  const { text = "" } = words[head] ?? {};
  const isUnaccented = /^universitat$/i.test(text) && !/^(de|d)$/.test(words[head + 1]?.folded ?? "");
  if (!(ENGLISH_HEAD.test(text) || GERMANIC_HEAD.test(text) || isUnaccented)) return plain;
  const before = words.findLastIndex(
    (word, at) => at < head && (at === earlier || !(isTelling(word) || word.kind === "adjective")),
  );
  const link = words[before]?.kind === "link" ? words[before] : undefined;
  const isFirstLink = words.slice(earlier + 1, before).every(({ kind }) => kind === "link" || kind === "adjective");
  if (link && opensName(link)) return before + 1;
  // The word after "Institute of" or "and" is a subject even if the vocabulary lacks it, so the name starts later.
  const opensSubject = link?.term === "and" ? words[earlier]?.kind !== "university" : link && isFirstLink;
  const least = before + (opensSubject ? 2 : 1);
  let start = plain;
  while (start > least && isNameLike(words[start - 1] as Word)) start--;
  return start;
}

/** Where a name that precedes its head begins: at "Tarn" in "Department of Physics Tarn State University". */
function startOfName(words: Phrase, earlier: number, head: number): number {
  const after = words.findLastIndex(
    ({ kind }, at) => at < head && (at === earlier || kind === "link" || kind === "number"),
  );
  const name = words.findIndex((word, at) => at > after && at < head && (isTelling(word) || word.term === "national"));
  if (name < 0) return startOfAdjectives(words, head);
  return name > after + 1 && words[name - 1]?.term === "central" ? name - 1 : name;
}

function endOfUniversity(words: Phrase, head: number, next: number, isNamed: boolean): number {
  if (isNamed && words[head + 1]?.term !== "of") return head + 1;
  const name = words.findIndex((word, at) => at > head && at < next && isTelling(word));
  if (name < 0) return next;
  return words.findIndex((word, at) => at > name && (at === next || !(isTelling(word) || word.kind === "link")));
}

/** Drops the footnote numbers and the linking words that cutting leaves at either end. */
function trim(words: Phrase): Phrase {
  const isFootnote = (word: Word, at: number): boolean =>
    /^(\d{1,2}|[a-z])$/.test(word.text) && words.some(isHead) && words[at + 1]?.term !== "of";
  const isLoose = ({ kind, term, text }: Word): boolean =>
    kind === "link" && !(/^\p{Lu}/u.test(text) && (term === "the" || (term === "of" && !/^of$/i.test(text))));
  const start = words.findIndex(
    (word, at) => !(isFootnote(word, at) || (isLoose(word) && !/^\p{Lu}{2}$/u.test(word.text))),
  );
  const end = words.findLastIndex(({ kind, text }) => kind !== "link" || /^\p{Lu}{2}$/u.test(text));
  return start < 0 ? [] : words.slice(start, end + 1);
}
