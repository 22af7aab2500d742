import { InputError } from "../../../model/errors.js";
import { fold, withoutZeroDecimals } from "../../../model/text.js";
import { quote } from "../../../model/untrusted.js";

export const NO_ID = "the row has nothing in the id column";
const HEADERS_NAMED = 30;

/** Gives a function that reads a row's id, or undefined if no column was asked for. */
export function idReader(
  header: readonly string[],
  name: string | undefined,
): ((cells: readonly string[]) => string) | undefined {
  if (name === undefined) return undefined;
  const places = header.flatMap((one, at) => (isIdColumn(one, name) ? at : []));
  if (places.length === 0) {
    const names = header.filter(Boolean).slice(0, HEADERS_NAMED).map(quote).join(", ");
    throw new InputError(`there is no column ${quote(name)} to take the ids from. The columns are ${names}`);
  }
  return (cells) => withoutZeroDecimals(places.map((at) => cells[at]).find(Boolean) ?? "");
}

/** DSpace spreads one field over a column for each language, such as `dc.identifier.uri[en]`. */
export function isIdColumn(header: string, name: string | undefined): boolean {
  if (name === undefined || header === "") return false;
  const wanted = fold(name);
  return wanted === "" ? header === name.trim() : [header, header.replace(/\[.*\]$/, "")].map(fold).includes(wanted);
}
