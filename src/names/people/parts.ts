import { readSets, readSpellings } from "../../model/tables.js";
import { fold } from "../../model/text.js";

/** A written name without its titles, dates and remarks. */
export interface NameParts {
  /** The words between the commas, as written. No part is empty. */
  readonly parts: readonly (readonly string[])[];
  /** "jr", "sr", "iii" and so on, or empty. */
  readonly generation: string;
  /** The year of birth, or empty. */
  readonly born: string;
}

export const { title: TITLES, "also a name": ALSO_NAMES } = readSets("people/titles", ["title", "also a name"]);
const GENERATIONS = readSpellings("people/generations");
const REMARK = /\([^()]*\)|\[[^[\]]*\]|<[^<>]*>/g;
const LIFE_DATES = /(?:\b(?:b|ca|born)\.? ?)?(?<!\d)\d{4}\??(?: ?[-–] ?(?:\d{4}\??)?)?(?!\d)/g;
const BIRTH = /(?<!\d)(\d{4})\??\s?[-–]|\b(?:b\.|born) ?(\d{4})/;

const CAPITALISED = /^[A-Z][a-z]+, [A-Z][a-z]+$/;

/** The two words of a name such as "Quill, Ada", folded. Most names are that plain, and need no closer look. */
export function plainParts(text: string): [family: string, given: string] | undefined {
  if (!CAPITALISED.test(text)) return undefined;
  const comma = text.indexOf(",");
  const given = text.slice(comma + 2).toLowerCase();
  return TITLES.has(given) || GENERATIONS.has(given) ? undefined : [text.slice(0, comma).toLowerCase(), given];
}

export function nameParts(text: string): NameParts {
  const birth = BIRTH.exec(text);
  const bare = text.replace(REMARK, " ").replace(LIFE_DATES, " ");
  const written = (/\p{L}/u.test(bare) ? bare : text)
    .split(/[,，،、]/)
    .map((part) => part.split(/[\s・·]+/).filter((word) => /[\p{L}\p{N}]/u.test(word)));
  let generation = "";
  const parts = written.map((words, partAt) =>
    words.filter((word, at) => {
      const folded = fold(word);
      const isTitle = TITLES.has(folded);
      if (!isTitle && !GENERATIONS.has(folded)) return true;
      const afterName = partAt > 1 || (partAt === 1 && words.length === 1 && (written[0]?.length ?? 0) > 1);
      // "Smith, JR" and "Smith, M.S." are initials.
      if (!afterName && /^(\p{Lu}\.?){2}$/u.test(word) && word !== "II") return true;
      if (isTitle) return isOnlyWord(written, partAt) || (ALSO_NAMES.has(folded) && !(afterName && word !== "Ed"));
      if (partAt === 0 && at === 0) return true;
      generation = GENERATIONS.get(folded) ?? folded;
      return false;
    }),
  );
  return { parts: parts.filter((words) => words.length > 0), generation, born: birth?.[1] ?? birth?.[2] ?? "" };
}

/** A word that stands alone before the first comma is a family name, whatever else it might be. */
function isOnlyWord(parts: readonly (readonly string[])[], partAt: number): boolean {
  return partAt === 0 && parts[0]?.length === 1;
}

/**
 * Whether a word is initials, such as "J.", "J.-P.", "JK" or "Th.". Capitals with a vowel, such as "LI", may be a name.
 * They count only with `amongLowerCase`, which says that the rest of the name is not in capitals.
 */
export function isInitials(word: string, amongLowerCase: boolean): boolean {
  return (
    /^(?:\p{Lu}\p{Ll}?\.-?|\p{Ll}\.-?|\p{Lu}-)*(?:\p{Lu}\p{Ll}?\.|\p{Lu}|\p{Ll}\.?)$/u.test(word) ||
    (amongLowerCase ? /^\p{Lu}{2,3}\.?$/u : /^(?!NG$)[B-DF-HJ-NP-TV-XZ]{2,3}\.?$/).test(word)
  );
}
