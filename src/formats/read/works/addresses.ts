// Each `give...` function adds addresses to the people that the file names with them, and returns the other addresses.
import { tidy } from "../../../model/text.js";
import { personName, splitList } from "./names.js";
import { type Person, personFinder } from "./people.js";

const EMAIL = /(?:(?:Electronic address|e-?mail):\s*)?(?<![^\s(:;,])[^\s@(;,]{1,64}@\S+/gi;
/** The semicolon that ends `&nbsp;` stays, so that the entity can be decoded. */
const CLOSING_MARKS = /(?:[ .,(]|;(?<!&#?\w{2,7};)){1,8}$/;
const WITH_NAMES = /(?:\[([^[\]]*)\]\s*)?([^;\n[]+)/g;

/** An address without e-mail addresses, which are no part of an organisation's name, and without its full stop. */
export function address(text: string): string {
  return tidy(text.includes("@") ? text.replace(EMAIL, "") : text).replace(CLOSING_MARKS, "");
}

export function addresses(texts: readonly string[]): string[] {
  return texts.flatMap(splitList).map(address).filter(Boolean);
}

/** One address to a line. Embase puts the corresponding author first, as in "A. Abel, Univ Example, Utopia". */
export function giveListedAddresses(people: readonly Person[], texts: readonly string[]): string[] {
  const find = personFinder(people);
  return addresses(texts).flatMap((place) => {
    const [, name, rest = ""] = /^(\p{Lu}\.[^,]{2,60}), (.*)$/u.exec(place) ?? [];
    const owner = name === undefined ? undefined : find(personName(name));
    return owner ? give([owner], rest) : [place];
  });
}

/** Web of Science's "[Abel, Ann; Berg, Bo] Univ Example, Utopia; ...". Before 2008 it named nobody. */
export function giveBracketedAddresses(people: readonly Person[], text: string): string[] {
  const find = personFinder(people);
  return [...text.matchAll(WITH_NAMES)].flatMap(([, names = "", place = ""]) =>
    give(splitList(names).map(find), address(place)),
  );
}

/** "Abel, Ann; Berg, Bo, Univ Example, Utopia." in Web of Science's BibTeX; Inspec has a semicolon after each name. */
export function giveNamedAddresses(people: readonly Person[], texts: readonly string[]): string[] {
  const find = personFinder(people);
  // The reprint address repeats one of the others.
  return texts
    .filter((text) => !/\((Reprint|Corresponding) Author\)/i.test(text))
    .flatMap((text) => {
      const owners: Person[] = [];
      let rest = tidy(text);
      for (let name = leadingName(rest); name; name = leadingName(rest)) {
        const owner = find(name);
        if (!owner) break;
        owners.push(owner);
        rest = rest.slice(name.length + 1).trimStart();
      }
      return owners.length > 0 ? give(owners, address(rest)) : addresses([rest]);
    });
}

/**
 * Scopus's "Abel A., First Institute, Utopia, Second Institute, Utopia; ...", one entry for each author. Only the
 * record's list of all affiliations tells where one ends and the next begins.
 */
export function giveScopusAddresses(people: readonly Person[], text: string, all: readonly string[]): string[] {
  const entries = splitList(text);
  if (entries.length !== people.length) return [...all];
  const left = new Set(all);
  for (const [at, entry] of entries.entries()) {
    for (let rest = entry; rest.includes(", "); ) {
      rest = rest.slice(rest.indexOf(", ") + 2);
      const place = all.reduce((best, one) => (one.length > best.length && rest.startsWith(one) ? one : best), "");
      if (place === "") continue;
      people[at]?.affiliations.push(place);
      left.delete(place);
      rest = rest.slice(place.length);
    }
  }
  return [...left];
}

function leadingName(text: string): string | undefined {
  return /^[^,;]{1,80},[^,;]{1,80}(?=[,;])/.exec(text)?.[0];
}

function give(owners: readonly (Person | undefined)[], place: string): string[] {
  if (place === "") return [];
  for (const owner of owners) if (!owner?.affiliations.includes(place)) owner?.affiliations.push(place);
  return owners.some(Boolean) ? [] : [place];
}
