import { parseInstant } from "../../../model/dates.js";
import { splitTrimmed } from "../../../model/text.js";
import { quote } from "../../../model/untrusted.js";
import type { Field } from "../blocks/block.js";
import type { Cell, Warn } from "../column.js";

interface FieldType {
  /** Ends the sentence "... is not". */
  readonly wanted: string;
  /** The value as Dataverse takes it, or undefined. */
  read(text: string): string | undefined;
}

const matching = (wanted: string, pattern: RegExp): FieldType => ({ wanted, read: (text) => pattern.exec(text)?.[1] });

const FIELD_TYPES: ReadonlyMap<string, FieldType> = new Map([
  // Only a textbox may have line breaks.
  ["text", { wanted: "text", read: (text) => (/[\r\n]/.test(text) ? splitTrimmed(text, /[\r\n]/).join(" ") : text) }],
  ["date", { wanted: "a date of the form YYYY, YYYY-MM or YYYY-MM-DD", read: isoDate }],
  [
    "url",
    {
      wanted: "a URL",
      read: (text) => (/^(https?|ftp):\/\/\S+$/i.test(text) && URL.canParse(text) ? text : undefined),
    },
  ],
  ["email", matching("an e-mail address", /^(?:mailto:)?([^\s@<>,;:]+@[^\s@<>,;:.]+(?:\.[^\s@<>,;:.]+)+)$/i)],
  ["int", matching("a whole number", /^([-+]?\d+)(?:\.0+)?$/)],
  ["float", matching("a number", /^([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)$/i)],
]);

/** The value as the field takes it. One that Dataverse would refuse becomes a gap, with a warning. */
export function accept({ name, type, vocabulary }: Field, text: string, warn: Warn): Cell {
  if (vocabulary) {
    const term = vocabulary.find(text);
    if (!term) warn(`${name}: ${quote(text)} is not ${vocabulary.wanted}, and was left out`);
    return term ?? null;
  }
  const fieldType = FIELD_TYPES.get(type);
  const value = fieldType ? fieldType.read(text) : text;
  if (value === undefined) warn(`${name}: ${quote(text)} is not ${fieldType?.wanted}, and was left out`);
  return value ?? null;
}

/** A year, month or day in ISO form. Of a time, the day is kept as written, whatever its zone. */
function isoDate(text: string): string | undefined {
  const completed = text + "-01-01".slice(text.length - "YYYY".length);
  return /^\d{4}(-\d\d|$)/.test(text) && parseInstant(completed) !== null
    ? text.slice(0, "YYYY-MM-DD".length)
    : undefined;
}
