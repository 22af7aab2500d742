// Warns of values that do not get their row rejected, but that whoever keeps the list should correct.
import { issuedDate } from "../../../model/dates.js";
import { IDENTIFIER_FIELDS, PROPERTY_NAMES } from "../../../model/entity-item.js";
import { identifierTexts, schemeLabel } from "../../../model/identifiers.js";
import { valuesOf } from "../../../model/metadata.js";
import { foldWords } from "../../../model/text.js";
import { quote } from "../../../model/untrusted.js";
import { isAmbiguousDate } from "../table/restore-date.js";
import { type Entry, identifierFrom, type Warn } from "./entry.js";

const DATE_FIELDS = Object.keys(PROPERTY_NAMES).filter((field) => field.endsWith("Date"));

export function warnOfIdentifiers(entries: readonly Entry[], warn: Warn): void {
  const holders = new Map<string, Entry>();
  for (const entry of entries) {
    for (const [field, scheme] of Object.entries(IDENTIFIER_FIELDS)) {
      const label = schemeLabel(scheme);
      const texts = valuesOf(entry.metadata, field).flatMap(({ value }) => identifierTexts(scheme, value));
      for (const text of texts) {
        const id = identifierFrom(text, scheme, entry.metadata)?.id;
        if (id === undefined) {
          // A grant number has no form to check, and is kept as a property.
          if (scheme !== "grant") warn(entry, `${quote(text)} is not a valid ${label} and is ignored`);
          continue;
        }
        const holder = holders.get(`${scheme}:${id}`) ?? entry;
        holders.set(`${scheme}:${id}`, holder);
        if (holder !== entry) warn(entry, `${quote(entry.name)} has the same ${label} as line ${holder.line}: ${text}`);
      }
    }
  }
}

export function warnOfDates(entries: readonly Entry[], warn: Warn): void {
  let sawAmbiguous = false;
  for (const entry of entries) {
    for (const { value } of DATE_FIELDS.flatMap((field) => valuesOf(entry.metadata, field))) {
      if (isAmbiguousDate(value)) {
        const advice = "so dates like it stay as typed; write YYYY-MM-DD";
        if (!sawAmbiguous) warn(entry, `${quote(value)} could be day or month first, ${advice}`);
        sawAmbiguous = true;
      } else if (!isWhollyRead(value)) {
        warn(entry, `${quote(value)} cannot be read as a real date, and stays as typed; write YYYY-MM-DD`);
      }
    }
  }
}

/** Whether every part of the date was understood. `issuedDate` silently drops an impossible day or month. */
export function isWhollyRead(text: string): boolean {
  const parts = issuedDate(text)?.split("-").length ?? 0;
  return parts > 0 && parts >= Math.min(foldWords(text).length, 3);
}
