// Runs a mapping's rules and entries. Each offers values for a field, and priorities decide between the offers.
import type { Field } from "../blocks/block.js";
import { areRelated, type Column, cellsOf, flatColumn, hasValues, mapValues, type Warn } from "../column.js";
import type { Mapping } from "../mapping/mapping.js";
import { filterRows, type Rule } from "../mapping/rules.js";
import type { Input, Translation } from "../mapping/translation.js";
import { accept } from "./accept.js";

export interface Offer {
  readonly field: Field;
  /** Only values that the field takes, and at least one. */
  readonly column: Column;
  readonly priority: number;
}

/** Every offer, in the order that breaks a tie: rules first, and then by the order of the source keys. */
export function gatherOffers(
  mapping: Mapping,
  columns: ReadonlyMap<string, Column>,
  today: string,
  warn: Warn,
): Offer[] {
  const whole = (key: string): Column => columns.get(key) ?? flatColumn(key, []);
  const fired = mapping.rules.filter(({ trigger, value }) => cellsOf(whole(trigger).tree).includes(value));
  const byRules = fired.flatMap(({ trigger, value, translations }) => {
    const column = (key: string): Column => filterRows(whole(key), whole(trigger), value, true);
    return translations.flatMap((translation) => offersOf(translation, { column, today, warn }));
  });

  const left = new Map(columns);
  for (const rule of fired) {
    for (const key of keysOf(rule)) {
      left.set(key, filterRows(left.get(key) ?? whole(key), whole(rule.trigger), rule.value, false));
    }
  }
  const places = new Map([...left].filter(([, column]) => hasValues(column)).map(([key], place) => [key, place]));
  const placeOf = ({ sources }: Translation): number =>
    sources.length === 0 ? places.size : Math.min(...sources.map((key) => places.get(key) ?? Number.POSITIVE_INFINITY));
  const input: Input = { column: (key) => left.get(key) ?? whole(key), today, warn };
  const byEntries = mapping.translations
    .map((translation) => ({ translation, place: placeOf(translation) }))
    .filter(({ place }) => Number.isFinite(place))
    .sort((one, other) => one.place - other.place)
    .flatMap(({ translation }) => offersOf(translation, input));
  return [...byRules, ...byEntries];
}

/** The source keys that a rule reads. The rows that it takes are withheld from the mapping's other entries. */
function keysOf({ trigger, translations }: Rule): Set<string> {
  return new Set([trigger, ...translations.flatMap(({ sources }) => sources)]);
}

function offersOf({ columns, targets, priority, quiet }: Translation, input: Input): Offer[] {
  const warn: Warn = quiet ? () => {} : input.warn;
  return columns({ ...input, warn }).flatMap((values, at) => {
    const field = targets[at] as Field;
    const column = mapValues(values, (text) => accept(field, text, warn));
    return hasValues(column) ? { field, column, priority } : [];
  });
}

/**
 * The offers that are used for one field or compound, the preferred first. Offers about the same things all stay, and
 * fill each other's gaps. When offers about different things compete for a field, the loser goes with all its related
 * offers, so that a provider's name never gets a publisher's address.
 */
export function winningOffers(offers: readonly Offer[]): Offer[] {
  const standing = new Set(offers.toSorted((one, other) => other.priority - one.priority));
  for (const winner of standing) {
    const strangers = [...standing].filter(({ column }) => !areRelated(column, winner.column));
    for (const rival of strangers.filter(({ field }) => field === winner.field)) {
      for (const offer of strangers) if (areRelated(offer.column, rival.column)) standing.delete(offer);
    }
  }
  return [...standing];
}
