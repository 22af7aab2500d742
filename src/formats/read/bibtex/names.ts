import { withAside, withoutOthers } from "../../../names/values/people.js";
import { withoutAsides } from "../../../names/values/person-asides.js";
import { fromInitialsLast, isWhole } from "../../../sources/mapping/names.js";
import { isSuffix } from "../works/names.js";
import { COMMA, splitOutsideBraces } from "./braces.js";
import { type Capitals, readCapitals, usualCapitals } from "./capitals.js";
import { decodeLatex } from "./latex.js";
import { splitLooseList } from "./loose-lists.js";
import { endOfGroup } from "./scan-entry.js";

const AND = /[{}]|(?<=\s)and(?=\s|$)/gi;
const SPACE = /[{}]|(?<!\\[a-zA-Z]?)[\s~]/g;
/** Most names are "Family, Given" already. */
const FINAL_FORM = /^\p{L}[\p{L} -]*(?<! ), (?![JS]r)\p{L}[\p{L} .-]*$/u;
const DOTTED_INITIALS = /^(\p{Lu}\.-?){1,4}$/u;
const NAME_PART = /^(family|given|prefix|suffix)\s*=(.*)$/s;

/** The names in an `author` or `editor` field, as "Family, Given". A name in braces is a group, and stays whole. */
export function parseNames(latex: string): string[] {
  const names = splitOutsideBraces(withoutOthers(withoutDoubledBraces(latex.trim())), AND)
    .flatMap(splitLooseList)
    .filter((name) => !/^(and|others|et al\.?)$/i.test(name));
  let usual: Capitals | undefined;
  const inOthers = (): Capitals => {
    usual ??= usualCapitals(names.map(decodeLatex));
    return usual;
  };
  return names.map((name) => parseWithAsides(name, inOthers)).filter(Boolean);
}

/**
 * Removes the second pair of braces that Web of Science puts around a list of authors. They stay unless every name has
 * a comma, so that "{Food and Drug Administration}" remains one group.
 */
function withoutDoubledBraces(latex: string): string {
  if (!latex.startsWith("{") || endOfGroup(latex, 0) !== latex.length) return latex;
  const names = splitOutsideBraces(latex.slice(1, -1), AND);
  return names.length > 1 && names.every((name) => name.includes(",")) ? latex.slice(1, -1) : latex;
}

/** BibTeX would take a role or a degree after a name for the family name. */
function parseWithAsides(latex: string, inOthers: () => Capitals): string {
  const name = /[([]|Ph\.?D/.test(latex) && !latex.includes(",") ? withoutAsides(latex) : latex;
  if (name === latex || !/\p{L}\.?$/u.test(name) || !latex.startsWith(name)) return parseName(latex, inOthers);
  return withAside(parseName(name, inOthers), decodeLatex(latex.slice(name.length)));
}

function parseName(latex: string, inOthers: () => Capitals): string {
  if (FINAL_FORM.test(latex)) return decodeLatex(latex);
  const parts = splitOutsideBraces(latex, COMMA);
  if (parts.some((part) => NAME_PART.test(part))) return fromNamedParts(parts);
  const [first = "", second = "", third, ...more] = parts.map(decodeLatex);
  if (parts.length === 1 || (parts.length === 2 && /^[JS]r\.?$/.test(second) && first.includes(" "))) {
    return joined([...withoutComma(parts[0] ?? "", inOthers), second]);
  }
  // BibTeX's order is "Family, Jr, Given", but Scopus writes the suffix last.
  return joined(third && isSuffix(second) ? [first, third, second, ...more] : [first, second, third, ...more]);
}

/** BibLaTeX's `family=Berg, given=Ann, prefix=van der`. */
function fromNamedParts(parts: readonly string[]): string {
  const part = (name: string): string =>
    decodeLatex(parts.map((text) => NAME_PART.exec(text)).find((found) => found?.[1] === name)?.[2] ?? "");
  return joined([`${part("prefix")} ${part("family")}`.trim(), part("given"), part("suffix")]);
}

/** The family name begins at the first word in lower case, such as "van", or else is the last word. */
function withoutComma(latex: string, inOthers: () => Capitals): (string | undefined)[] {
  const words = splitOutsideBraces(latex, SPACE).map(decodeLatex).filter(Boolean);
  // DBLP numbers namesakes: "Wei Wang 0001".
  if (words.length > 2 && /^0\d{3}$/.test(words.at(-1) ?? "")) words.pop();
  const suffix = words.length > 2 && isSuffix(words.at(-1) ?? "") ? words.pop() : undefined;
  // Exporters often leave a group's name without its braces.
  if (!latex.includes("{") && isWhole(words.join(" "))) return [words.join(" "), suffix];
  // "Abel A.B.", as Scopus writes it, which BibTeX itself would file under A.B.
  const initials = words.findLastIndex((word, at) => at === 0 || !DOTTED_INITIALS.test(word)) + 1;
  if (initials < words.length) return [words.slice(0, initials).join(" "), words.slice(initials).join(" "), suffix];
  // Braces around the last word make it the family name.
  if (!latex.endsWith("}") && /\p{Lu}\.?$/u.test(words.at(-1) ?? "")) {
    const name = words.join(" ");
    const capitals = readCapitals(name, inOthers);
    if (capitals === "initials")
      return [fromInitialsLast(name.replace(/(?<= \p{Lu}) (?=\p{Lu}(?: |$))/gu, "")), suffix];
    // Left as written, the name can still be matched in either reading.
    if (capitals === "unclear") return [name, suffix];
  }
  const family = words.findIndex((word, at) => /^\p{Ll}/u.test(word) || at === words.length - 1);
  return [words.slice(family).join(" "), words.slice(0, family).join(" "), suffix];
}

function joined(parts: readonly (string | undefined)[]): string {
  return parts.filter(Boolean).join(", ");
}
