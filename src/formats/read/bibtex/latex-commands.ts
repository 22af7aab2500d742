import { combining, latex2unicode } from "unicode2latex";

type Table = Readonly<Record<string, string | { readonly text?: string; readonly math?: string }>>;

/** Commands that unicode2latex lacks, or maps to a typesetting character that plain text should not have. */
const SYMBOLS: ReadonlyMap<string, string> = new Map(
  Object.entries({ slash: "/", hyphen: "-", textquotesingle: "'", degree: "°" }),
);

const ACCENTS: ReadonlyMap<string, string> = new Map(
  Object.entries({ ...combining.tounicode, hat: "\u0302", widehat: "\u0302", bar: "\u0304", b: "\u0331" }),
);

const SPACE = /^(space|par|newline|[\\,;:])$/;
/** Hints for hyphenation and spacing, and the brackets around a formula. */
const SILENT = /^[-/!@()]$/;
const DECLARATION =
  /^(em|it|bf|sc|sl|rm|sf|tt|cal|(it|sc|sl|up)shape|(bf|md)series|(rm|sf|tt)family|normalfont|tiny|small|large|(foot|script|normal)\w*size|relax|protect|left|right|unskip|ignorespaces|xspace|displaystyle|(no|allow)break)$/i;
const HIDES_ARGUMENT = /^([vh]?phantom|[vh]space|noopsort|noop|sortname|href|textcolor|color|label|foreignlanguage)$/;

/** The combining mark that a command such as `"` or `c` puts on its argument. */
export function accentOf(command: string): string | undefined {
  return ACCENTS.get(command);
}

/** What a command without arguments prints. Empty for one that only changes the font. */
export function symbolOf(command: string): string | undefined {
  if (DECLARATION.test(command) || SILENT.test(command)) return "";
  if (SPACE.test(command)) return " ";
  const entry = SYMBOLS.get(command) ?? (latex2unicode as Table)[`\\${command}`];
  const symbol = typeof entry === "object" ? (entry.text ?? entry.math) : entry;
  // Mathematical italics, such as the library's mu, would not be found by a search for the plain letter.
  return symbol?.replace(/[\u{1d400}-\u{1d7ff}]/gu, (letter) => letter.normalize("NFKC"));
}

/** Whether the command's first argument is not printed. */
export function hidesArgument(command: string): boolean {
  return HIDES_ARGUMENT.test(command);
}
