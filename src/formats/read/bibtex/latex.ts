import { tidy } from "../../../model/text.js";
import { endOfMatch } from "../text/parse-chunks.js";
import { accentOf, hidesArgument, symbolOf } from "./latex-commands.js";

const TEXT_MARKS = /[\\{}$~]|---?|``|''|[?!]`/g;
const MATH_MARKS = /[\\{}~^_]/g;
const COMMAND = /[a-z]+|./isy;
const SPACES = /\s*/y;
const FORMULA = /\$([^$]{1,400})\$/y;
const MAX_DEPTH = 50;
const LIGATURES: Readonly<Record<string, string>> = {
  "--": "–",
  "---": "—",
  "``": "“",
  "''": "”",
  "?`": "¿",
  "!`": "¡",
};
const ON_THE_LINE = "0123456789+-=()∘";
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾°";
const LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎∘";

/** Plain text on one line. Many exporters do not escape `%`, `$`, `<` and `~`, so these stay where they can be text. */
export function decodeLatex(latex: string): string {
  if (endOfMatch(TEXT_MARKS, latex, 0) < 0) return tidy(latex);
  return tidy(new Decoder(latex, false).rest().normalize("NFC"));
}

const VERBATIM_SIGNS: Readonly<Record<string, string>> = { underscore: "_", less: "<", greater: ">" };

/** For addresses and identifiers, where `--` and `~` mean themselves. */
export function decodeVerbatim(latex: string): string {
  const signs = latex
    .replace(/\$([<>])\$/g, "$1")
    .replace(/\\text(underscore|less|greater) ?/g, (_, name: string) => VERBATIM_SIGNS[name] ?? "");
  return tidy(signs.replace(/\\url\b|[{}]|\\+(?=[_%&#$~])/g, ""));
}

class Decoder {
  readonly #text: string;
  readonly #marks: RegExp;
  #at = 0;
  #depth = 0;

  constructor(text: string, isMath: boolean) {
    this.#text = text;
    this.#marks = isMath ? MATH_MARKS : TEXT_MARKS;
  }

  /** Up to the end of the text or, `inGroup`, to the brace that closes the group. */
  rest(inGroup = false): string {
    let plain = "";
    for (let open = 0; ; ) {
      this.#marks.lastIndex = this.#at;
      const found = this.#marks.exec(this.#text);
      plain += this.#text.slice(this.#at, found?.index);
      this.#at = found ? this.#marks.lastIndex : this.#text.length;
      if (!found || (inGroup && found[0] === "}" && open === 0)) return plain;
      if (found[0] === "{") open++;
      else if (found[0] === "}") open--;
      else plain += this.#mark(found[0]);
    }
  }

  #mark(mark: string): string {
    if (mark === "\\") return this.#command();
    if (mark === "$") return this.#formula();
    if (mark === "^" || mark === "_") return shifted(this.#argument(), mark === "^" ? RAISED : LOWERED);
    // A tie joins two words. After a space the sign means "about".
    if (mark === "~") return /[\s(=/]/.test(this.#text[this.#at - 2] ?? " ") ? "~" : " ";
    return LIGATURES[mark] ?? mark;
  }

  #command(): string {
    const start = this.#at;
    this.#at = Math.max(start, endOfMatch(COMMAND, this.#text, start));
    const name = this.#text.slice(start, this.#at);
    const isWord = /^[a-z]/i.test(name);
    const accent = accentOf(name);
    if (accent) return accented(this.#argument(), accent, isWord ? "" : name);
    if (name === "textsuperscript") return shifted(this.#argument(), RAISED);
    if (name === "textsubscript") return shifted(this.#argument(), LOWERED);
    if (name === "frac") return `${this.#argument()}/${this.#argument()}`;
    if (name === "url") return this.#address();
    if (hidesArgument(name)) {
      this.#argument();
      return "";
    }
    const symbol = symbolOf(name);
    // An unknown command is a style if it has an argument, and otherwise a word, such as \LaTeX or \log.
    if (symbol === undefined) return isWord && /^\{[^}]/.test(this.#text.slice(this.#at, this.#at + 2)) ? "" : name;
    if (isWord && this.#marks === TEXT_MARKS) this.#at = endOfMatch(SPACES, this.#text, this.#at);
    return symbol;
  }

  #argument(): string {
    if (this.#depth === MAX_DEPTH) return "";
    this.#at = endOfMatch(SPACES, this.#text, this.#at);
    const [first = "}"] = this.#text.slice(this.#at, this.#at + 2);
    if (first === "}") return "";
    this.#at += first.length;
    this.#depth++;
    const argument = first === "{" ? this.rest(true) : first === "\\" ? this.#command() : first;
    this.#depth--;
    return argument;
  }

  #address(): string {
    if (this.#text[this.#at] !== "{") return "";
    const start = this.#at;
    this.#at = this.#text.indexOf("}", start) + 1 || this.#text.length;
    return decodeVerbatim(this.#text.slice(start, this.#at));
  }

  /** Decodes a formula between dollar signs, unless the two signs belong to prices, as in "$5 to $10". */
  #formula(): string {
    FORMULA.lastIndex = this.#at - 1;
    const formula = FORMULA.exec(this.#text)?.[1];
    const end = FORMULA.lastIndex;
    if (formula === undefined) return "$";
    const isPrice = /^\s?\d/.test(formula) && (/\s$/.test(formula) || /^\s?\d/.test(this.#text.slice(end, end + 2)));
    if (isPrice && !/\\[a-z]|[\^_]/i.test(formula)) return "$";
    this.#at = end;
    return new Decoder(formula, true).rest();
  }
}

function accented(argument: string, accent: string, alone: string): string {
  const [letter] = argument;
  if (letter === undefined) return alone;
  const [, marks = "", rest = ""] = /^(\p{M}*)(.*)$/su.exec(argument.slice(letter.length)) ?? [];
  return letter.replace("ı", "i").replace("ȷ", "j") + marks + accent + rest;
}

/** Unicode can raise or lower digits and signs. Anything else stays on the line. */
function shifted(text: string, alphabet: string): string {
  const letters = [...text].map((letter) => alphabet[ON_THE_LINE.indexOf(letter)]);
  return letters.includes(undefined) ? text : letters.join("");
}
