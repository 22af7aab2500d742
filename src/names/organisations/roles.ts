// Which of a value's phrases is the institution, which its acronym, and which a unit within it.
import { areaAtEnd } from "./address.js";
import { isNameLike } from "./looks.js";
import type { Phrase } from "./phrases.js";
import { isAddress, isIndependent, RANK, rankOf } from "./rank.js";
import { isHead } from "./vocabulary.js";
import { isAcronym } from "./words.js";

export interface Ranked {
  readonly phrase: Phrase;
  readonly rank: number;
}

export function rankAll(phrases: readonly Phrase[]): Ranked[] {
  return phrases.map((phrase, at) => {
    if (isAddress(phrase)) {
      return { phrase: phrase.map((word) => (isHead(word) ? { ...word, kind: "proper" } : word)), rank: RANK.place };
    }
    // A legal form after a comma makes a company of what precedes it.
    if (phrases[at + 1]?.every(({ kind }) => kind === "company")) return { phrase, rank: RANK.employer };
    // An acronym that follows its full name is no candidate itself. It does show that the phrase before it is a name.
    if (phrases.slice(Math.max(at - 3, 0), at).some((earlier) => acronymOf(earlier, phrase)))
      return { phrase, rank: RANK.place };
    if (!phrase.some(isHead) && acronymOf(phrase, phrases[at + 1])) return { phrase, rank: RANK.name };
    const isArea = at > 0 && areaAtEnd(phrase)?.at === 0;
    return { phrase, rank: isArea ? RANK.place : rankOf(phrase, at === 0) };
  });
}

/**
 * Which phrase names the institution: the first university or employer, or else the phrase of the highest rank. Of
 * several institutes the last wins, since affiliations run from the part to the whole.
 */
export function indexOfInstitution(ranked: readonly Ranked[]): number {
  const first = ranked.findIndex(({ rank, phrase }) => rank >= RANK.college || isIndependent(phrase, rank));
  if (first >= 0 && ranked[first]?.rank !== RANK.college) return first;
  const best = Math.max(...ranked.map(({ rank }) => rank));
  const isBest = ({ rank }: Ranked): boolean => rank === best;
  return best === RANK.institute ? ranked.findLastIndex(isBest) : ranked.findIndex(isBest);
}

/**
 * Finds an institute that is named only for its subject. It joins its academy's name, as in "Institute of Physics,
 * Polish Academy of Sciences". Empty when there is none.
 */
export function memberOf(ranked: readonly Ranked[]): Phrase {
  const isInstitute = ({ rank, phrase }: Ranked): boolean =>
    rank === RANK.generic && phrase.some(({ term }) => term === "institute");
  return ranked.findLast(isInstitute)?.phrase ?? [];
}

/** Finds the college that is named just before a federal university, as in "Birkbeck, University of London". */
export function collegeOf(ranked: readonly Ranked[], university: number): Phrase {
  const { phrase = [], rank = RANK.place } = ranked[university - 1] ?? {};
  const isName = phrase.every((word) => isNameLike(word) || word.kind === "adjective");
  return isName || rank === RANK.college ? phrase : [];
}

export function unitOf(ranked: readonly Ranked[], institution: number): Phrase | undefined {
  const parts = ranked.filter(({ rank, phrase }, at) => {
    return (
      at !== institution && rank > RANK.place && rank < RANK.university && (at < institution || phrase.some(isHead))
    );
  });
  return (parts.find(({ phrase }) => phrase.some(({ term }) => term === "department")) ?? parts[0])?.phrase;
}

/**
 * The neighbouring phrase, folded, if it is an acronym of the name; otherwise empty. Only half of its letters have to
 * be the name's initials, since many acronyms come from the name in another language.
 */
export function acronymOf(words: Phrase, neighbour: Phrase | undefined): string {
  const [word] = neighbour ?? [];
  if (!word || neighbour?.length !== 1 || !isAcronym(word) || words.length < 2 || areaAtEnd([word])) return "";
  const initials = words.map(({ folded }) => folded[0]);
  const found = [...word.folded].filter((letter) => {
    const at = initials.indexOf(letter);
    return at >= 0 && initials.splice(at, 1);
  });
  return found.length * 2 >= word.folded.length ? word.folded : "";
}
