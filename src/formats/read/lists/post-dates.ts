// Reads the start and end dates of a staff list, as personnel systems and spreadsheets write them.

import { issuedDate } from "../../../model/dates.js";
import { today } from "../../../model/period.js";
import { isAmbiguousDate, restoreDate } from "../table/restore-date.js";
import { isWhollyRead } from "./doubts.js";

/** `date` is missing where the period is open. */
export interface PostDate {
  readonly date?: string;
  readonly doubt?: "ambiguous" | "unreadable";
}

const TIME = /[T ]\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([ap]m|z|utc|[+-]\d\d:?\d\d)?$/i;
const NUMERIC = /^(\d\d?)([/-])(\d\d?)\2(\d{4})$/;
const SHORT_YEAR = /^(\d\d?([-/. ])(?:\d\d?|\p{L}{3,})\2|\p{L}{3,}-)(\d\d)$/u;
const NO_DATE =
  /^([-–—0./ ]*|n\/?a|null|none|present|current|now|to date|ongoing|open([ -]ended)?|permanent|indefinite)$/i;
/** Personnel systems write a day such as 31.12.9999 for "no end", and 1900-01-01 for "unknown". 2958465 is Excel's. */
const STAND_IN = /(?<!\d)(9999|4712|2999|2099|1900|1899|1753|0001)(?!\d)|^(99991231|2958465)$/;
/** A two-digit year is in this century unless that is more than this many years ahead. */
const YEARS_AHEAD = 20;

/** A reader for the dates of one list. Its other dates show whether 03/04/2021 has the day or the month first. */
export function postDateReader(all: readonly string[]): (text: string) => PostDate {
  const numbers = all.map((text) => NUMERIC.exec(plain(text)));
  const [isDayFirst, isMonthFirst] = [1, 3].map((at) => numbers.some((parts) => Number(parts?.[at]) > 12));
  return (given) => {
    let text = plain(given);
    if (NO_DATE.test(text) || STAND_IN.test(text)) return {};
    if (isAmbiguousDate(text)) {
      if (isDayFirst === isMonthFirst) return { date: text.slice(-4), doubt: "ambiguous" };
      text = text.replace(NUMERIC, isDayFirst ? "$4/$3/$1" : "$4/$1/$3");
    }
    text = restoreDate(text);
    const date = issuedDate(text);
    if (date === null) return { doubt: "unreadable" };
    return isWhollyRead(text) ? { date } : { date, doubt: "unreadable" };
  };
}

/** Without a time of day, and with all four digits of the year. */
function plain(text: string): string {
  return text
    .trim()
    .replace(TIME, "")
    .replace(SHORT_YEAR, (_, start: string, _mark, digits: string) => {
      const year = 2000 + Number(digits);
      return start + (year > Number(today().slice(0, 4)) + YEARS_AHEAD ? year - 100 : year);
    });
}
