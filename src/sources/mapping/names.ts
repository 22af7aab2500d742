import { foldWords, tidy } from "../../model/text.js";
import { turningName } from "../../names/values/people.js";

const GROUP_WORDS = new Set(
  `academy agency alliance association board center centre collaboration collaborative collaborators college commission
  committee community company consortium corporation council department federation for foundation gmbh group hospital
  inc initiative institut institute investigators laboratory library ltd ministry museum network observatory of office
  organisation organization panel partnership program programme project society study survey team universidad
  universidade universita universitat universite university`.split(/\s+/),
);
const PARTICLES = /^(van|von|der|den|de|del|della|dos|du|la|le|ten|ter)$/i;
const SUFFIX = /^(Jr\.?|Sr\.?|II|III|IV|[23][nr]d|4th)$/;
const INITIALS = /^(?:\p{Lu}\.?-?){1,4}$/u;
const DOTTED_INITIALS = /^(?:\p{Lu}\.-?)+$/u;
/** Names in these scripts already have the family name first. */
const EAST_ASIAN = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]/u;

/** "Given Family" as "Family, Given". A group's name, a single word and a name that has its comma stay as they are. */
export function familyFirst(text: string): string {
  return turningName(tidy(text), turn);
}

function turn(name: string): string {
  const [before = "", ...after] = name.split(/ ?, ?/);
  const hasSuffixOnly = after.length === 1 && SUFFIX.test(after[0] ?? "");
  if ((after.length > 0 && !hasSuffixOnly) || isWhole(name)) return name;
  const words = before.split(" ");
  const suffix = hasSuffixOnly ? after : takeSuffix(words);
  if (words.length < 2) return name;
  if (DOTTED_INITIALS.test(words.at(-1) ?? "")) return fromInitialsLast(name);
  const particle = words.findIndex((word, at) => at > 0 && /^(\p{Ll}(?!\.)|[dl]['’])/u.test(word));
  let start = particle > 0 ? particle : words.length - 1;
  // In "Ana Ortega y Ruiz" the small word joins two family names.
  if (start > 1 && /^[yei]$/.test(words[start] ?? "")) start--;
  while (start > 1 && PARTICLES.test(words[start - 1] ?? "")) start--;
  return [words.slice(start).join(" "), words.slice(0, start).join(" "), ...suffix].join(", ");
}

/** MEDLINE's and Scopus's "Family AB" as "Family, A. B.". Anything else stays as it is. */
export function fromInitialsLast(text: string): string {
  const name = tidy(text);
  if (name.includes(",") || isWhole(name)) return name;
  const words = name.split(" ");
  const suffix = takeSuffix(words);
  let start = words.length;
  while (start > 1 && DOTTED_INITIALS.test(words[start - 1] ?? "")) start--;
  if (start === words.length && start > 1 && INITIALS.test(words[start - 1] ?? "")) start--;
  if (start === words.length) return name;
  const initials =
    words
      .slice(start)
      .join("")
      .match(/-?\p{Lu}/gu) ?? [];
  const given = initials
    .map((initial) => `${initial}.`)
    .join(" ")
    .replaceAll(" -", "-");
  return [words.slice(0, start).join(" "), given, ...suffix].join(", ");
}

function takeSuffix(words: string[]): string[] {
  return words.length > 2 && SUFFIX.test(words.at(-1) ?? "") ? words.splice(-1) : [];
}

/** Whether a name must stay as it is written: a group's, or one in an East Asian script. */
export function isWhole(name: string): boolean {
  if (EAST_ASIAN.test(name) || /^the \S+ |\d\d|&| and /i.test(name)) return true;
  // Initials are left out, since "Smith OF" is a person.
  return foldWords(name.replace(/\b[A-Z]{1,3}\b/g, "")).some((word) => GROUP_WORDS.has(word));
}
