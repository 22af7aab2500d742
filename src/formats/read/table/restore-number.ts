import { withoutZeroDecimals } from "../../../model/text.js";
import type { Role } from "./work-columns.js";

/** These are never fractions, so a full stop in them groups digits. A page may well be "3.101". */
const NEVER_DOTTED: ReadonlySet<Role> = new Set(["year", "date", "pmid", "issn", "eissn", "isbn"]);
const NUMBERED: ReadonlySet<Role> = new Set(["volume", "issue", "startPage", "endPage", "articleNumber"]);

/** Spreadsheets and data frames write 2021 as "2021.0", "2,021" or "2.021E+03". This gives the digits back. */
export function restoreNumber(role: Role, cell: string): string {
  if (!NEVER_DOTTED.has(role) && !NUMBERED.has(role)) return cell;
  const text = cell.normalize("NFKC");
  const whole = withoutZeroDecimals(text);
  if (/^\d+$/.test(whole)) return whole;
  const separator = /^[1-9]\d{0,2}([,. '])\d{3}(?:\1\d{3})*$/.exec(text)?.[1];
  if (separator && (separator !== "." || NEVER_DOTTED.has(role))) return text.replaceAll(separator, "");
  // "9.78366E+12" has lost digits, and filling it up with zeros would make another ISBN.
  const [, first, decimals = "", exponent] = /^(\d)[.,](\d+)E\+(\d\d?)$/i.exec(text) ?? [];
  const length = Number(exponent);
  const isExact = decimals.length >= length && /^0*$/.test(decimals.slice(length));
  return isExact ? `${first}${decimals.slice(0, length)}` : cell;
}
