import type { Archive } from "./archive.js";

const DAY_MS = 86_400_000;
/** The serial number of 10000-01-01, which Excel cannot show. */
const END_OF_DATES = 2_958_466;

type DateFormat = "year" | "month" | "day" | "instant" | "time";

/** What a stored number stands for: a date as precise as the cell shows it, or a number of at least so many digits. */
export type NumberFormat = DateFormat | { readonly digits: number };

const PLAIN: NumberFormat = { digits: 0 };

/** The format of each cell style, by the style's number. */
export async function readNumberFormats(archive: Archive, path: string): Promise<NumberFormat[]> {
  const custom = new Map<number, NumberFormat>();
  const styles: number[] = [];
  let section = "";
  await archive.read(path, {
    open(name, { numFmtId, formatCode }) {
      if (name === "numFmt" && section === "numFmts") custom.set(Number(numFmtId), fromCode(formatCode ?? ""));
      else if (name === "xf" && section === "cellXfs") styles.push(Number(numFmtId));
      else if (name === "numFmts" || name === "cellXfs") section = name;
    },
    close(name) {
      if (name === section) section = "";
    },
  });
  return styles.map((id) => custom.get(id) ?? builtIn(id));
}

/** Dates become ISO 8601. Numbers keep the 15 digits that Excel shows, without the noise of binary fractions. */
export function formatNumber(stored: string, format: NumberFormat | undefined, from1904: boolean): string {
  const number = Number(stored);
  if (stored.trim() === "" || !Number.isFinite(number)) return stored;
  if (typeof format === "string" && number >= 0 && number < END_OF_DATES) return formatDate(number, format, from1904);
  const text = /^\d+$/.test(stored) ? stored : String(Number(number.toPrecision(15)));
  return typeof format === "object" && /^\d+$/.test(text) ? text.padStart(format.digits, "0") : text;
}

function formatDate(serial: number, format: DateFormat, from1904: boolean): string {
  // A bare year typed into a column of dates. Read as a date, it would be a day of 1904 or 1905.
  if (format !== "time" && !from1904 && Number.isInteger(serial) && serial >= 1800 && serial <= 2100) {
    return String(serial);
  }
  // Excel counts a 29 February 1900 that never was.
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  const iso = new Date(epoch + Math.round((serial * DAY_MS) / 1000) * 1000).toISOString();
  if (format === "time") return iso.slice(11, 19);
  return iso.slice(0, { year: 4, month: 7, day: 10, instant: Number.isInteger(serial) ? 10 : 19 }[format]);
}

/** The numbers of ECMA-376's built-in formats, with the East Asian dates. */
function builtIn(id: number): NumberFormat {
  const within = (first: number, last: number): boolean => id >= first && id <= last;
  if (id === 17) return "month";
  if (id === 22) return "instant";
  if (within(18, 21) || within(32, 33) || within(45, 47)) return "time";
  return within(14, 16) || within(27, 36) || within(50, 58) ? "day" : PLAIN;
}

function fromCode(formatCode: string): NumberFormat {
  // Quoted and escaped text, colours and locales hold letters that mean nothing.
  const [code = ""] = formatCode
    .slice(0, 255)
    .replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general/gi, "")
    .toLowerCase()
    .split(";");
  if (/[hs]/.test(code)) return /[dy]/.test(code) ? "instant" : "time";
  if (code.includes("d")) return "day";
  if (code.includes("m")) return "month";
  if (code.includes("y")) return "year";
  return /^0+$/.test(code) ? { digits: code.length } : PLAIN;
}
