import { append } from "../../../model/collections.js";
import { fold, foldWords } from "../../../model/text.js";
import { splitAtMarks } from "./name-lists.js";
import { personName, splitList } from "./names.js";

export interface Person {
  /** "Family, Given", or a group's name. */
  readonly name: string;
  readonly affiliations: string[];
  orcid?: string;
  scopus?: string;
  researcherid?: string;
}

/** People whose names are in their final form. */
export function peopleCalled(names: readonly string[]): Person[] {
  return names.filter(Boolean).map((name) => ({ name, affiliations: [] }));
}

/** People whose names stand one to a line, in any of the ways that exports write them. */
export function peopleOnLines(values: readonly string[]): Person[] {
  return peopleCalled(splitAtMarks(values.join("\n")).map(personName));
}

/**
 * Finds the one person whom a name in another field of the record means. People enter such names themselves, at ORCID
 * for example, so they may be spelt out, shortened, or divided differently into family and given name.
 */
export function personFinder(people: readonly Person[]): (name: string) => Person | undefined {
  let index: Map<string, Person[]> | undefined;
  return (name) => {
    index ??= indexOf(people);
    const same = index.get(wordsKey(name));
    const found = same ?? index.get(familyKey(name))?.filter((person) => mayBeGivenNames(person.name, name));
    return found?.length === 1 ? found[0] : undefined;
  };
}

/** Reads Web of Science's "Abel, Ann/0000-0002-1825-0097; ...". Two ids that fit one person prove neither. */
export function addIdentifiers(people: readonly Person[], scheme: "orcid" | "researcherid", list: string): void {
  if (list === "") return;
  const find = personFinder(people);
  const disputed = new Set<Person>();
  for (const entry of splitList(list)) {
    const slash = entry.indexOf("/");
    const id = entry.slice(slash + 1).trim();
    const person = slash > 0 && id ? find(entry.slice(0, slash)) : undefined;
    if (!person) continue;
    if ((person[scheme] ?? id) !== id) disputed.add(person);
    person[scheme] = disputed.has(person) ? undefined : id;
  }
}

function indexOf(people: readonly Person[]): Map<string, Person[]> {
  const index = new Map<string, Person[]>();
  for (const person of people)
    for (const key of [wordsKey(person.name), familyKey(person.name)]) append(index, key, person);
  return index;
}

function wordsKey(name: string): string {
  return foldWords(name).sort().join(" ");
}

function familyKey(name: string): string {
  const [family = "", given = ""] = name.split(",");
  return `${fold(family)},${fold(given).slice(0, 1)}`;
}

/** "W", "WW" and "Walter W." may be one person; "Wei" and "Wen" may not. */
function mayBeGivenNames(one: string, other: string): boolean {
  const [first, second] = [givenWords(one), givenWords(other)];
  if (first.join("") === second.join("")) return true;
  return first.every((word, at) => {
    const match = second[at] ?? word;
    return word === match || (word[0] === match[0] && (word.length === 1 || match.length === 1));
  });
}

function givenWords(name: string): string[] {
  const given = name.split(",")[1]?.trim() ?? "";
  return foldWords(/^\p{Lu}{2,3}$/u.test(given) ? [...given].join(" ") : given);
}
