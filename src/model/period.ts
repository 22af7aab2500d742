import { isRecord } from "./untrusted.js";

/**
 * When a value holds. Each end is `YYYY`, `YYYY-MM` or `YYYY-MM-DD`, and includes the whole of that year, month or day.
 * An end that is missing is open.
 */
export interface Period {
  readonly from?: string | undefined;
  readonly until?: string | undefined;
}

export const TENSES = ["present", "future", "former"] as const;
export type Tense = (typeof TENSES)[number];

const DATE = /^\d{4}(-\d\d){0,2}$/;
const DAY_MS = 86_400_000;

/** The period that a metadata value carries. Anybody can send an item, so what is no date is left out. */
export function periodOf(value: object): Period | undefined {
  if (!("period" in value && isRecord(value.period))) return undefined;
  const [from, until] = [value.period.from, value.period.until].map((end) =>
    typeof end === "string" && DATE.test(end) ? end : undefined,
  );
  return from || until ? { from, until } : undefined;
}

/** In UTC, so that all processes agree. */
export function today(): string {
  return new Date().toISOString().slice(0, 10);
}

/** A text that sorts before or with every day of the period, and after all earlier days. */
export function firstDay({ from }: Period): string {
  return from ? `${from}-01-01`.slice(0, 10) : "";
}

/** A text that sorts after or with every day of the period, and before all later days. */
export function lastDay({ until = "9999" }: Period): string {
  return until.length === 4 ? `${until}-12-31` : `${until}-31`.slice(0, 10);
}

export function tenseOf(period: Period, day: string): Tense {
  if (day < firstDay(period)) return "future";
  return day > lastDay(period) ? "former" : "present";
}

export function overlap(a: Period, b: Period): boolean {
  return firstDay(a) <= lastDay(b) && firstDay(b) <= lastDay(a);
}

/** The day before a year, month or day begins. */
export function dayBefore(from: string): string {
  return new Date(Date.parse(firstDay({ from })) - DAY_MS).toISOString().slice(0, 10);
}

/** "2019 to 2021", "from 2019", "until 2021", or nothing. */
export function describePeriod({ from, until }: { readonly [End in keyof Period]: string | null }): string {
  if (from && until) return `${from} to ${until}`;
  return from ? `from ${from}` : until ? `until ${until}` : "";
}

export function byStart(a: Period, b: Period): number {
  return firstDay(a).localeCompare(firstDay(b)) || lastDay(a).localeCompare(lastDay(b));
}

/** The same days in as few periods as possible, earliest first. */
export function joinPeriods(periods: readonly Period[]): Period[] {
  const joined: Period[] = [];
  for (const { from, until } of periods.toSorted(byStart)) {
    const last = joined.at(-1);
    if (!last || (from && dayBefore(from) > lastDay(last))) joined.push({ from, until });
    else if (lastDay({ until }) > lastDay(last)) joined.splice(-1, 1, { from: last.from, until });
  }
  return joined;
}
