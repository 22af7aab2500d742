const MONTHS: readonly string[] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const SLASHED = /^(\d\d?)[/-](\d\d?)[/-](\d{4})$/;

type DateParts = readonly [year: number, month: number, day: number];

/**
 * A spreadsheet that saves CSV rewrites 2021-03-04 in its own locale. This gives the ISO date back where only one
 * reading is possible, and any other text as it is.
 */
export function restoreDate(text: string): string {
  const parts = isAmbiguousDate(text) ? undefined : partsOf(text);
  if (!parts) return text;
  const [year, month, day] = parts;
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1;
  return exists ? date.toISOString().slice(0, 10) : text;
}

/** 3/4/2021 is in March or in April. */
export function isAmbiguousDate(text: string): boolean {
  const [first = 0, second = 0] = numbersIn(SLASHED, text) ?? [];
  return first !== second && first <= 12 && second <= 12;
}

function partsOf(text: string): DateParts | undefined {
  const yearFirst = numbersIn(/^(\d{4})[/.](\d\d?)[/.](\d\d?)$/, text);
  if (yearFirst) return yearFirst;
  const dotted = numbersIn(/^(\d\d?)\. ?(\d\d?)\. ?(\d{4})$/, text);
  if (dotted) return [dotted[2], dotted[1], dotted[0]];
  const slashed = numbersIn(SLASHED, text);
  if (slashed) return [slashed[2], Math.min(slashed[0], slashed[1]), Math.max(slashed[0], slashed[1])];

  const named =
    /^(?<day>\d\d?)[ -](?<month>[a-z]{3})[a-z]{0,6}[ -](?<year>\d{4})$/i.exec(text)?.groups ??
    /^(?<month>[a-z]{3})[a-z]{0,6} (?<day>\d\d?), (?<year>\d{4})$/i.exec(text)?.groups;
  if (named) return [Number(named.year), MONTHS.indexOf(named.month?.toLowerCase() ?? "") + 1, Number(named.day)];

  // A cell that lost its date format shows Excel's count of days. These are the years 1954 to 2064.
  if (!/^[2-5]\d{4}$/.test(text)) return undefined;
  const date = new Date(Date.UTC(1899, 11, 30 + Number(text)));
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
}

function numbersIn(pattern: RegExp, text: string): readonly [number, number, number] | undefined {
  const match = pattern.exec(text);
  return match ? [Number(match[1]), Number(match[2]), Number(match[3])] : undefined;
}
