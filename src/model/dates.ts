const INSTANT =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|UTC|GMT|([+-])(\d\d)(?::?(\d\d))?)?)?$/i;

/**
 * Microseconds since 1970, or null when the text is no time. A time without a zone is UTC. `Date.parse` will not do:
 * it keeps three of DSpace's six decimals, assumes the machine's zone and takes 30 February for a day.
 */
export function parseInstant(text: string): number | null {
  const match = INSTANT.exec(text.trim());
  if (!match) return null;
  const part = (group: number): number => Number(match[group] ?? 0);
  if (!isDay(part(1), part(2), part(3))) return null;
  if (part(4) > 23 || part(5) > 59 || part(6) > 60 || part(9) > 18 || part(10) > 59) return null;
  const offset = (match[8] === "-" ? -1 : 1) * (part(9) * 60 + part(10));
  const milliseconds = Date.UTC(part(1), part(2) - 1, part(3), part(4), part(5) - offset, part(6));
  return milliseconds * 1000 + Number((match[7] ?? "").slice(0, 6).padEnd(6, "0"));
}

const YEAR = /(?<!\d)[12]\d{3}(?!\d)/;
const COMPACT = /^([12]\d{3})(\d\d)(\d\d)?(?:t\d.*)?$/;
const MONTH_AND_DAY = /^\s?[-/.年 ]\s?(\d\d?)(?!\d)(?:\s?[-/.月 ]\s?(\d\d?)(?![\d:]))?/;
const DAY_AND_MONTH = /(?<!\d)(?:(\d\d?)[-/. ]\s?)?(\d\d?)[-/. ]\s?$/;
const MONTH_LANGUAGES = ["en", "de", "es", "fr", "it", "nl", "pt"];

/**
 * A date of issue as `YYYY`, `YYYY-MM` or `YYYY-MM-DD`, which sort as text, or null when it names no year. What is
 * ambiguous or impossible is left off, so `05/03/2024` gives `2024`. A range gives its start.
 */
export function issuedDate(text: string): string | null {
  const plain = fold(text);
  const compact = COMPACT.exec(plain);
  if (compact) return isoPrefix(Number(compact[1]), Number(compact[2]), Number(compact[3]));

  const found = YEAR.exec(plain);
  if (!found) return null;
  const year = Number(found[0]);
  const before = plain.slice(0, found.index);
  const after = plain.slice(found.index + 4);

  const yearFirst = /\d/.test(before) || namedMonth(before) ? null : MONTH_AND_DAY.exec(after);
  if (yearFirst) return isoPrefix(year, Number(yearFirst[1]), Number(yearFirst[2]));

  // If a second year follows, the text is a range, and a month after the first year may belong to its end.
  for (const words of YEAR.test(after) ? [before] : [before, after]) {
    const month = namedMonth(words);
    if (month) return isoPrefix(year, month, Number(/(?<![\d:])\d\d?(?![\d:])/.exec(words)?.[0]));
  }

  const yearLast = DAY_AND_MONTH.exec(before);
  if (!yearLast) return String(year);
  const [first, second] = [Number(yearLast[1]), Number(yearLast[2])];
  if (yearLast[1] === undefined) return isoPrefix(year, second);
  if (first > 12 || first === second) return isoPrefix(year, second, first);
  return second > 12 ? isoPrefix(year, first, second) : String(year);
}

function fold(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/\p{Pd}/gu, "-")
    .toLowerCase()
    .trim();
}

let monthNames: (readonly [name: string, month: number])[] | undefined;

/** The first month that the text names, in full or shortened to three letters or more. */
function namedMonth(text: string): number | undefined {
  for (const word of text.match(/[a-z]{3,}/g) ?? []) {
    monthNames ??= MONTH_LANGUAGES.flatMap((language) => {
      const names = new Intl.DateTimeFormat(language, { month: "long", timeZone: "UTC" });
      return Array.from({ length: 12 }, (_, at) => [fold(names.format(Date.UTC(2000, at))), at + 1] as const);
    });
    const months = new Set(monthNames.filter(([name]) => name.startsWith(word)).map(([, month]) => month));
    if (months.size === 1) return [...months][0];
  }
  return undefined;
}

function isoPrefix(year: number, month: number, day = 0): string {
  const parts = isDay(year, month, day) ? [year, month, day] : isDay(year, month, 1) ? [year, month] : [year];
  return parts.map((part) => String(part).padStart(2, "0")).join("-");
}

function isDay(year: number, month: number, day: number): boolean {
  // Date.UTC reads the years up to 99 as 19xx.
  if (!(year >= 100 && month >= 1 && month <= 12 && day >= 1)) return false;
  return day <= 28 || Date.UTC(year, month - 1, day) < Date.UTC(year, month, 1);
}
