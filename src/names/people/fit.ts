import { distance } from "fastest-levenshtein";
import { shareFullForm, startsWithSyllables, syllablesOf } from "./given-names.js";
import { isInitial, type NameForm, type PersonName } from "./name.js";

/** How two names can be one person's. */
export interface NameFit {
  /** What both say: "Smith, John" and "Smith, J. A." share "Smith, J.". */
  readonly shared: NameForm;
  /**
   * `same`: the names are equal. `fuller`: one only adds to the other, as "John" does to "J.". `variant`: they fit only
   * if one is a short form, a nickname, a respelling, or lacks one of two family names.
   */
  readonly kind: "same" | "fuller" | "variant";
}

interface PartFit {
  readonly words: readonly string[];
  readonly kind: NameFit["kind"];
}

/** One different letter may be a typing error only in a word this long. Given names may be shorter: "Jon", "John". */
const LONG_WORD = 5;
const RANK = { same: 0, fuller: 1, variant: 2 } as const;

/** The closest way in which two names can be one person's, if any. The order of the two does not matter. */
export function fitNames(a: PersonName, b: PersonName): NameFit | undefined {
  if (a.isGroup !== b.isGroup || disagree(a.generation, b.generation) || disagree(a.born, b.born)) return undefined;
  let best: NameFit | undefined;
  for (const ours of a.forms) {
    for (const theirs of b.forms) {
      const fit = fitForms(ours, theirs);
      if (fit && (!best || RANK[fit.kind] < RANK[best.kind])) best = fit;
    }
  }
  if (best?.kind === "same" && a.generation !== b.generation) return { ...best, kind: "fuller" };
  return best ?? fitSwapped(a.forms[0], b.forms[0]);
}

/** Whether two names would fit but for one typing error, in a word that is long enough for that to be likely. */
export function differByOneLetter(a: PersonName, b: PersonName): boolean {
  const [ours, theirs] = [a.forms[0], b.forms[0]];
  if (a.isGroup || b.isGroup) return false;
  const firsts = [ours.given[0] ?? "", theirs.given[0] ?? ""] as const;
  // Two short Chinese given names that differ by a letter, such as Jing and Ming, are two names.
  const isSyllabic = firsts.every((name) => syllablesOf(name) > 0);
  if (fitFamilies(ours, theirs)) return isSlip(...firsts, isSyllabic ? LONG_WORD : LONG_WORD - 1);
  return isSlip(ours.family.join(""), theirs.family.join(""), LONG_WORD) && !!fitGiven(ours.given, theirs.given);
}

/** Equal for Mueller and Muller, which may or may not both be Müller. */
export function withoutUmlautSpelling(word: string): string {
  return word.replace(/([aou])e(?=[^aeiou])|(a)a/g, "$1$2");
}

function disagree(a: string, b: string): boolean {
  return a !== "" && b !== "" && a !== b;
}

function isSlip(a: string, b: string, shortest: number): boolean {
  if (Math.max(a.length, b.length) < shortest) return false;
  const edits = distance(a, b);
  return edits === 1 || (edits === 2 && [...a].sort().join("") === [...b].sort().join(""));
}

function fitForms(a: NameForm, b: NameForm): NameFit | undefined {
  const family = fitFamilies(a, b);
  const given = family && fitGiven(a.given, b.given);
  if (!family || !given) return undefined;
  const kind = RANK[family.kind] > RANK[given.kind] ? family.kind : given.kind;
  return { shared: { family: family.words, particles: "", given: given.words }, kind };
}

/** Fits names whose family and given names were entered the wrong way round, as in "Josiah, Carberry". */
function fitSwapped(a: NameForm, b: NameForm): NameFit | undefined {
  if (a.given.length === 0 || a.family.join("") !== b.given.join("") || b.family.join("") !== a.given.join(""))
    return undefined;
  return { shared: a.family.join("") < b.family.join("") ? a : b, kind: "variant" };
}

function fitFamilies(a: NameForm, b: NameForm): PartFit | undefined {
  const [ours, theirs] = [a.family.join(""), b.family.join("")];
  const [short, long] = a.family.length <= b.family.length ? [a.family, b.family] : [b.family, a.family];
  if (a.particles + ours === b.particles + theirs) return { words: long, kind: "same" };
  if (ours === theirs) return { words: long, kind: disagree(a.particles, b.particles) ? "variant" : "fuller" };
  if (ours.length > 3 && theirs.length > 3 && withoutUmlautSpelling(ours) === withoutUmlautSpelling(theirs))
    return { words: ours < theirs ? a.family : b.family, kind: "variant" };
  const isPart = short.length < long.length && [long[0], long.at(-1)].includes(short.join(""));
  return isPart ? { words: short, kind: "variant" } : undefined;
}

function fitGiven(a: readonly string[], b: readonly string[]): PartFit | undefined {
  if (a.length === 0 || b.length === 0) return a.length === b.length ? { words: [], kind: "same" } : undefined;
  if (a.join("") === b.join("") && a.every(isInitial) === b.every(isInitial))
    return { words: a.length > b.length ? a : b, kind: "same" };
  const isSyllabic = startsWithSyllables(a) || startsWithSyllables(b);
  if (isSyllabic && !a.every(isInitial) && !b.every(isInitial)) return fitSyllables(a, b);
  const fit = fitInOrder(a, b);
  if (fit) return withHiddenInitial(fit, a, b) ?? withHiddenInitial(fit, b, a) ?? fit;
  return fitCallingName(a, b) ?? fitCallingName(b, a);
}

/** "Jian" is no short form of "Jian-Min": the syllables are one name. Only initials may be left out. */
function fitSyllables(a: readonly string[], b: readonly string[]): PartFit | undefined {
  const spelt = (words: readonly string[]): string => words.filter((word) => !isInitial(word)).join("");
  const initials = (words: readonly string[]): string => words.filter(isInitial).join("");
  if (spelt(a) === spelt(b))
    return disagree(initials(a), initials(b)) ? undefined : { words: [spelt(a)], kind: "fuller" };
  const fit = a.length === b.length ? fitInOrder(a, b) : undefined;
  return fit?.kind === "variant" ? undefined : fit;
}

/**
 * Regrades two initials against a given name that is written as one word. "J. X." fits "Jingxiu" well, since the X
 * starts its second syllable, and "Junfeng" only as a variant.
 */
function withHiddenInitial(fit: PartFit, initials: readonly string[], spelt: readonly string[]): PartFit | undefined {
  const [word = "", second = ""] = [spelt[0], initials[1]];
  if (spelt.length > 1 || initials.length !== 2 || !initials.every(isInitial) || syllablesOf(word) !== 2)
    return undefined;
  return word.slice(2, -1).includes(second) ? { words: initials, kind: "fuller" } : { ...fit, kind: "variant" };
}

/** The first names must fit, and each further name of the shorter list some later name of the longer. */
function fitInOrder(a: readonly string[], b: readonly string[]): PartFit | undefined {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  const words: string[] = [];
  let kind: PartFit["kind"] = "fuller";
  let next = 0;
  for (const word of short) {
    const at = long.findIndex((other, place) => place >= next && wordsFit(word, other));
    const other = long[at];
    if (other === undefined || (next === 0 && at > 0)) return undefined;
    if (word !== other && !isInitial(word) && !isInitial(other)) kind = "variant";
    words.push(word.length <= other.length ? word : other);
    next = at + 1;
  }
  return { words, kind };
}

/** Fits someone who goes by the second given name: "G. Elisabeta" also publishes as "Elisabeta". */
function fitCallingName(full: readonly string[], called: readonly string[]): PartFit | undefined {
  const [first = "", second = ""] = full;
  const fits = isInitial(first) && !isInitial(second) && second === called[0] && fitInOrder(full.slice(1), called);
  return fits ? { words: fits.words, kind: "variant" } : undefined;
}

/**
 * An initial fits its name, and so do a nickname and a short form that drops three letters or more. "Chris" fits
 * "Christopher", but "Daniel" does not fit "Daniela", nor "Jian" "Jianguo".
 */
function wordsFit(a: string, b: string): boolean {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  if (isInitial(short)) return long.startsWith(short);
  if (a === b || shareFullForm(a, b)) return true;
  if (long.startsWith(short)) return short.length >= 3 && long.length - short.length >= 3 && syllablesOf(long) === 0;
  return short.length > 3 && withoutUmlautSpelling(long) === short;
}
