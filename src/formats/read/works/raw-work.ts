import { append } from "../../../model/collections.js";
import { issuedDate } from "../../../model/dates.js";
import type { Metadata } from "../../../model/metadata.js";
import type { Funding } from "./funding.js";
import type { Person } from "./people.js";

/** What a reader works out from several of a record's fields, where a mapping could not. */
export interface Findings {
  readonly authors: readonly Person[];
  readonly editors?: readonly Person[];
  /** Those that the file does not give to any one author. */
  readonly affiliations?: readonly string[];
  readonly funding?: readonly Funding[];
  /** Texts that hold the date of issue or its year, the most trusted first. */
  readonly dates: readonly (string | undefined)[];
  /** Texts that hold ISSNs or ISBNs. Exporters put either in the field of the other. */
  readonly numbers: readonly string[];
}

const ISSN = /(?<![\d-])\d{4}[-–]?\d{3}[\dX](?![\d-])/gi;
const ISBN = /(?<![\d-])(?:97[89][- ]?)?(?:\d-?){9}[\dX](?![\d-])/gi;

/** A record's values by their keys in the file. The mapping engine reads it as the format `keys`. */
export class RawWork extends Map<string, unknown[]> {
  /** For a table's row: the cells that no role took, which its item keeps. */
  kept?: Metadata;
  /** For a table's row: a reading of fewer columns, from which its item's id is made. */
  basis?: RawWork;

  add(key: string, value: string): void {
    if (value !== "") append(this, key, value);
  }

  /** The values of all these keys. */
  all(...keys: readonly string[]): string[] {
    let values: string[] = [];
    for (const key of keys) if (this.has(key)) values = values.concat(this.get(key) as string[]);
    return values;
  }

  /** The values of the first of these keys that has any. */
  preferred(...keys: readonly string[]): string[] {
    for (const key of keys) if (this.has(key)) return this.get(key) as string[];
    return [];
  }

  /** One value of the first of these keys that has any, or nothing. */
  text(...keys: readonly string[]): string {
    return this.preferred(...keys)[0] ?? "";
  }

  /** Adds the keys that begin with an underscore, which mappings/files/work.yaml maps for every format. */
  with({ authors, editors = [], affiliations = [], funding = [], dates, numbers }: Findings): this {
    const [sole] = authors;
    const people = authors.length === 1 && sole?.affiliations.length === 0 ? [{ ...sole, affiliations }] : authors;
    const others = new Set(affiliations);
    for (const person of people) for (const place of person.affiliations) others.add(place);
    if (others.size > 0) for (const person of people) others.delete(person.affiliations[0] ?? "");
    const numberText = numbers.join("; ");
    return this.set("_authors", [...people])
      .set("_editors", [...editors])
      .set("_affiliations", [...others])
      .set("_funding", [...funding])
      .set("_date", [mostPrecise(dates)])
      .set(
        "_issn",
        (numberText.match(ISSN) ?? []).map((issn) => `${issn.slice(0, 4)}-${issn.slice(-4).toUpperCase()}`),
      )
      .set("_isbn", numberText.match(ISBN) ?? []);
  }
}

/** A date for formats that keep the year apart from a month and day, which may or may not repeat it. */
export function dateInYear(year: string, rest: string): string | undefined {
  return rest === "" ? undefined : /\d{4}/.test(rest) ? rest : `${year} ${rest}`;
}

/**
 * The most precise date. A later text counts only if it agrees with the earlier ones and adds to them, since RIS's DA
 * may be the day on which a database added the record.
 */
function mostPrecise(texts: Findings["dates"]): string {
  let best = "";
  for (const text of texts) {
    const date = text && (/^[12]\d{3}$/.test(text) ? text : issuedDate(text));
    if (date?.startsWith(best)) best = date;
  }
  return best;
}
