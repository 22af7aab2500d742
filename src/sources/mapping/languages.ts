import { fold } from "../../model/text.js";

const TAG = /^([a-z]{2,3})(?:[-_][a-z\d]{2,8})*\.?$/i;
/** Undetermined, several, none and uncoded. */
const NO_LANGUAGE = new Set(["und", "mul", "zxx", "mis"]);

const byCode = new Map<string, string | undefined>();
let byName: ReadonlyMap<string, string> | undefined;
let english: Intl.DisplayNames | undefined;

/** The ISO 639-1 code, or the three-letter one where there is none, for a code, a tag or a language's name. */
export function languageCode(text: string): string | undefined {
  const code = TAG.exec(text)?.[1]?.toLowerCase();
  if (code) {
    if (!byCode.has(code)) byCode.set(code, shortestCode(code));
    return byCode.get(code);
  }
  byName ??= namesOfLanguages();
  return byName.get(fold(text.split(/[(,;]/, 1)[0] ?? ""));
}

function shortestCode(code: string): string | undefined {
  if (NO_LANGUAGE.has(code) || !englishName(code)) return undefined;
  return code.length === 2 ? code : new Intl.Locale(code).language;
}

function englishName(code: string): string | undefined {
  english ??= new Intl.DisplayNames("en", { type: "language", fallback: "none" });
  return english.of(code);
}

/** Each language with a two-letter code, by its English name and by its own. */
function namesOfLanguages(): Map<string, string> {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const names = new Map<string, string>();
  for (const code of letters.flatMap((first) => letters.map((second) => first + second))) {
    const name = englishName(code);
    // A withdrawn code, such as "iw" for Hebrew, has a name too.
    if (!name || new Intl.Locale(code).language !== code) continue;
    names.set(fold(name), code);
    if (Intl.DisplayNames.supportedLocalesOf(code).length === 0) continue;
    names.set(fold(new Intl.DisplayNames(code, { type: "language" }).of(code) ?? name), code);
  }
  return names;
}
