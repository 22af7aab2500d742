import { issuedDate } from "../../model/dates.js";
import { messageOf } from "../../model/errors.js";
import { parseIdentifier } from "../../model/identifiers.js";
import { plainText } from "../../model/markup.js";
import type { MetadataValue } from "../../model/metadata.js";
import { isRecord, quote } from "../../model/untrusted.js";
import type { Texts } from "../../plugin/mapping.js";
import { nearest } from "../../runtime/config/nearest.js";
import { doisIn } from "./dois.js";
import type { Entry } from "./entry.js";
import { languageCode } from "./languages.js";
import { familyFirst, fromInitialsLast } from "./names.js";
import { pageRange } from "./pages.js";
import type { Vocabulary } from "./scope.js";

type Step = (values: MetadataValue[]) => MetadataValue[];

/** An e-mail address is neither part of an organisation's name nor ours to publish. */
const EMAIL = /[\s.,;]{0,4}(?:(?:electronic address|e-?mail(?: address)?):\s?)?[^\s@]{1,64}@\S+/gi;
/** A final full stop after a word or a number. One after an initial, as in "U.S.A.", does not match. */
const FULL_STOP = /(?<![\s.]\p{L})\.$/u;

const PLAIN: Readonly<Record<string, Step>> = {
  date: eachText(issuedDate),
  doi: eachText(doisIn),
  language: eachText(languageCode),
  markup: eachText(plainText),
  name: eachText(familyFirst),
  nameWithInitials: eachText(fromInitialsLast),
  affiliation: eachText((text) => text.replace(EMAIL, "").replace(FULL_STOP, "")),
  startPage: eachText((text) => pageRange(text).start),
  endPage: eachText((text) => pageRange(text).end),
  lowercase: eachText((text) => text.toLowerCase()),
  uppercase: eachText((text) => text.toUpperCase()),
  first: (values) => values.slice(0, 1),
  last: (values) => values.slice(-1),
  unique(values) {
    const seen = new Set<string>();
    return values.filter(({ value }) => seen.size < seen.add(value.toLowerCase()).size);
  },
};

const WITH_ARGUMENT: Readonly<Record<string, (argument: Entry, vocabulary: Vocabulary) => Step>> = {
  identifier(argument) {
    const scheme = argument.text();
    return eachText((text) => parseIdentifier(scheme, text)?.id);
  },
  split(argument) {
    const separator = patternOf(argument);
    return eachText((text) => text.split(separator));
  },
  join(argument) {
    const separator = argument.verbatim();
    return (values) =>
      values.length > 1 ? [{ ...values[0], value: values.map(({ value }) => value).join(separator) }] : values;
  },
  match(argument) {
    const pattern = patternOf(argument);
    return eachText((text) => {
      const found = pattern.exec(text);
      return found && (found.length > 1 ? found.slice(1).find((group) => group !== undefined) : found[0]);
    });
  },
  drop(argument) {
    const pattern = patternOf(argument);
    return (values) => values.filter(({ value }) => !pattern.test(value));
  },
  replace(argument) {
    if (!Array.isArray(argument.value) || argument.value.length !== 2) argument.fail("must be [pattern, replacement]");
    const [pattern, replacement] = [patternOf(argument.member(0), "g"), argument.member(1).verbatim()];
    return eachText((text) => text.replace(pattern, replacement));
  },
  format(argument) {
    const around = argument.text().split("{}");
    if (around.length < 2) argument.fail("must hold {} where the value goes");
    return eachText((text) => around.join(text));
  },
  table(argument, { tables }) {
    const rows = isRecord(argument.value) ? argument.members() : tables.get(argument.text());
    if (!rows) return argument.fail(`there is no table ${quote(argument.text())} under tables`);
    const table = new Map([...rows].map(([from, to]) => [from.toLowerCase(), to.value === null ? "" : to.verbatim()]));
    return eachText((text) => {
      const key = text.toLowerCase();
      // Library catalogues end each field with a full stop.
      return table.get(key) ?? (key.endsWith(".") ? table.get(key.slice(0, -1)) : undefined) ?? table.get("*");
    });
  },
  limit(argument) {
    const count = Number(argument.text());
    if (!Number.isInteger(count) || count < 1) argument.fail("must be a whole number above 0");
    return (values) => values.slice(0, count);
  },
};

/** Compiles one transform or a list of them. Each is a name, or `{name: argument}`. */
export function compileTransforms(entry: Entry, vocabulary: Vocabulary): Step {
  const steps = entry.items().map((item) => compileStep(item, vocabulary));
  return (given) => {
    let values = given;
    for (const step of steps) if (values.length > 0) values = step(values);
    return values;
  };
}

function compileStep(entry: Entry, vocabulary: Vocabulary): Step {
  const [only, second] = isRecord(entry.value) ? entry.members() : [[entry.text(), undefined] as const];
  if (!only || second) entry.fail("must name one transform; put several in a list");
  const [name, argument] = only;
  const added = vocabulary.transforms.get(name);
  if (added) return eachText((text) => added(text, argument?.value));
  if (Object.hasOwn(PLAIN, name)) return argument?.fail("takes no argument") ?? (PLAIN[name] as Step);
  const make = Object.hasOwn(WITH_ARGUMENT, name) && WITH_ARGUMENT[name];
  if (make) return make(argument ?? entry.fail(`${name} needs an argument: {${name}: ...}`), vocabulary);
  const names = [...Object.keys(PLAIN), ...Object.keys(WITH_ARGUMENT), ...vocabulary.transforms.keys()];
  entry.fail(`unknown transform ${quote(name)}; the nearest is "${nearest(name, names)}"`);
}

/** A text that comes out blank is dropped. */
function eachText(change: (text: string) => Texts): Step {
  return (values) => {
    const changed: MetadataValue[] = [];
    for (const value of values) {
      const result = change(value.value);
      if (typeof result === "string") {
        value.value = result.trim();
        if (value.value) changed.push(value);
      } else {
        for (const part of result ?? []) if (part?.trim()) changed.push({ ...value, value: part.trim() });
      }
    }
    return changed;
  };
}

/** JavaScript has no inline flag for letter case, so the usual `(?i)` at the start is read here. */
export function patternOf(entry: Entry, flags = ""): RegExp {
  const source = entry.verbatim();
  const pattern = source.replace(/^\(\?i\)/, "");
  try {
    return new RegExp(pattern, `u${flags}${pattern === source ? "" : "i"}`);
  } catch (error) {
    entry.fail(messageOf(error));
  }
}
