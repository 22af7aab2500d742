import { memoise } from "../../model/memoise.js";
import { readSets } from "../../model/tables.js";
import { fold, foldWords } from "../../model/text.js";
import { isInitials, nameParts, plainParts } from "./parts.js";
import { isGroupName } from "./values.js";

/** One way to understand a written name. Its words are folded. */
export interface NameForm {
  /** The words of the family name, without particles. The whole name, for one that has no parts. */
  readonly family: readonly string[];
  /** The family name's particles, run together: "vander". */
  readonly particles: string;
  /** Given names in order. An initial is one letter. */
  readonly given: readonly string[];
}

export interface PersonName {
  /** The likeliest first. "Ada Quill" may be Quill, Ada or Ada, Quill; "Müller" may be Muller or Mueller. */
  readonly forms: readonly [NameForm, ...NameForm[]];
  readonly isGroup: boolean;
  /** "jr", "sr", "iii" and so on, or empty. */
  readonly generation: string;
  /** The year of birth, or empty. */
  readonly born: string;
}

const { particle: PARTICLES, link: LINKS } = readSets("people/particles", ["particle", "link"]);
const UNSPACED_SCRIPT = /^[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}ー]+$/u;
const SPELT_OUT: Readonly<Record<string, string>> = { ä: "ae", ö: "oe", ü: "ue", ø: "oe", å: "aa" };
const SPELLABLE = /[äöüøå]/gi;

export function parseName(text: string): PersonName {
  const plain = plainParts(text);
  if (!plain) return parseIntricate(text);
  return {
    forms: [{ family: [plain[0]], particles: "", given: [plain[1]] }],
    isGroup: false,
    generation: "",
    born: "",
  };
}

const parseIntricate = memoise((text): PersonName => {
  if (isGroupName(text)) return { forms: [whole(text)], isGroup: true, generation: "", born: "" };
  const { parts, generation, born } = nameParts(text.normalize("NFC"));
  const speltOut = parts.map((words) => words.map(spellOut));
  const differs = speltOut.join() !== parts.join();
  const [first = whole(text), ...others] = differs ? [...formsOf(parts), ...formsOf(speltOut)] : formsOf(parts);
  return { forms: [first, ...others], isGroup: false, generation, born };
}, 5000);

/** Whether a name is in a script that writes it without spaces, so that it is compared whole. */
export function isUnspaced(word: string): boolean {
  return UNSPACED_SCRIPT.test(word);
}

export function isInitial(word: string): boolean {
  return word.length === 1;
}

function formsOf(parts: readonly (readonly string[])[]): NameForm[] {
  const words = parts.flat();
  if (words.length === 0) return [];
  if (words.length === 1) return [whole(words.join(""))];
  if (isUnspaced(words.join(""))) return [whole(words.join("")), whole(words.toReversed().join(""))];
  const mixedCase = words.some((word) => /\p{Ll}/u.test(word));
  const [family = [], ...rest] = parts;
  if (rest.length === 0) return formsWithoutComma(words, mixedCase);
  const given = rest.flat();
  // "Wang, YU" may be a name in capitals as well as two initials.
  const inCapitals = mixedCase && given.some((word) => isInitials(word, true) && !isInitials(word, false));
  return inCapitals ? [form(family, given, true), form(family, given, false)] : [form(family, given, mixedCase)];
}

function formsWithoutComma(words: readonly string[], mixedCase: boolean): NameForm[] {
  const familyFirst = (length: number, capitalsAreInitials = mixedCase): NameForm =>
    form(words.slice(0, length), words.slice(length), capitalsAreInitials);
  const familyFrom = (at: number, capitalsAreInitials = mixedCase): NameForm =>
    form(words.slice(at), words.slice(0, at), capitalsAreInitials);

  const lastWord = words.findLastIndex((word) => !isInitials(word, mixedCase));
  if (lastWord < 0) return [whole(words.join(""))];
  const last = words.length - 1;
  if (lastWord < last) {
    // "Smith JK", but "Wei LI" has its family name in capitals, and "Smith John K." a given name before the initial.
    const forms = [familyFirst(lastWord + 1)];
    if (!isInitials(words[last] ?? "", false)) forms.push(familyFrom(last, false));
    if (lastWord > 0 && !isParticle(words[0])) forms.push(familyFirst(1));
    return forms;
  }
  const particle = words.findIndex((word, at) => at > 0 && at < last && isParticle(word));
  const forms = [familyFrom(particle > 0 ? particle : last)];
  if (last > 1 && particle !== last - 1 && particle !== 1 && !isInitials(words[last - 1] ?? "", mixedCase))
    forms.push(familyFrom(last - 1));
  else if (particle > 1 && !isInitials(words[particle - 1] ?? "", mixedCase)) forms.push(familyFrom(particle - 1));
  if (!words.some((word) => isInitials(word, false))) {
    const length = words.findIndex((word) => !isParticle(word)) + 1;
    forms.push(familyFirst(length > 0 && length <= last ? length : 1, false));
    if (length === 1 && last > 1 && particle < 0) forms.push(familyFirst(2, false));
  }
  return forms;
}

function form(family: readonly string[], given: readonly string[], mixedCase: boolean): NameForm {
  // A particle may follow the given names, as in "Beethoven, Ludwig van". With a capital it is a given name: "Nguyen,
  // Thi Van".
  const givenCount = given.findLastIndex((word, at) => at === 0 || !(isParticle(word) && /^\p{Ll}/u.test(word))) + 1;
  const all = wordsOf([...given.slice(givenCount), ...family].join(" "));
  const core = all.filter((word, at) => at === all.length - 1 || !(PARTICLES.has(word) || (at > 0 && LINKS.has(word))));
  return {
    family: core,
    particles: all.filter((word, at) => at < all.length - 1 && PARTICLES.has(word)).join(""),
    given: given.slice(0, givenCount).flatMap((word) => givenWords(word, mixedCase)),
  };
}

function givenWords(word: string, mixedCase: boolean): string[] {
  if (!isInitials(word, mixedCase)) return wordsOf(word);
  return (word.match(/\p{Lu}\p{Ll}?|\p{Ll}/gu) ?? []).map((initial) => fold(initial).charAt(0));
}

/** An apostrophe does not end a word: O'Neil is ONeil. */
function wordsOf(text: string): string[] {
  return foldWords(text.replace(/['’ʼʻʿʾ`´]/g, ""));
}

function whole(text: string): NameForm {
  return { family: [fold(text)], particles: "", given: [] };
}

function isParticle(word = ""): boolean {
  return PARTICLES.has(word.toLowerCase());
}

function spellOut(word: string): string {
  if (word.length < 3 || word.endsWith(".")) return word;
  return word.replace(SPELLABLE, (letter) => SPELT_OUT[letter.toLowerCase()] ?? letter);
}
