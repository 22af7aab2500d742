// Compares the places that a passage names with those of a record.
import { parsedRecord } from "./parsed-record.js";
import type { Passage, Place, Term } from "./passage.js";
import type { RorRecord } from "./record.js";

export interface PlaceEvidence {
  /** 1 if the passage names the record's country, -1 if it names only others, else 0. */
  readonly country: number;
  /** The same for the countries of the cities and regions that it names. */
  readonly impliedCountry: number;
  /** The rest are 1 or 0. */
  readonly sameCity: number;
  readonly otherCity: number;
  readonly sameRegion: number;
}

/** Addresses in these territories often end with another country than the one whose code ROR gives them. */
const ADDRESSED_AS: Readonly<Record<string, string>> = { HK: "CN", MO: "CN", TW: "CN", PR: "US" };

/** A place within the `name` itself is no evidence, since every record of that name would have it. */
export function placeEvidence({ places, runs }: Passage, record: RorRecord, name: readonly Term[]): PlaceEvidence {
  const { cities, regions } = parsedRecord(record);
  const isOutside = (at: number | undefined): boolean => at !== undefined && name.every((term) => term.at !== at);
  const beside = places.filter(({ from }) => isOutside(from));
  const isItsCountry = (named: string): boolean =>
    record.countries.some((own) => own === named || ADDRESSED_AS[own] === named);
  const agreement = (named: readonly Place[]): number => {
    if (named.length === 0) return 0;
    return named.some(({ countries }) => countries.some(isItsCountry)) ? 1 : -1;
  };
  const sameCity = cities.some((city) => isOutside(runs.get(city)));
  const country = agreement(beside.filter(({ kind }) => kind === "country"));
  return {
    // In a list of two addresses, the only country may be the other's.
    country:
      sameCity && beside.some(({ kind, countries }) => kind === "region" && countries.some(isItsCountry)) ? 1 : country,
    impliedCountry: sameCity ? 1 : agreement(beside.filter(({ kind }) => kind !== "country")),
    sameCity: Number(sameCity),
    otherCity: Number(!sameCity && cities.length > 0 && beside.some(({ kind }) => kind === "city")),
    sameRegion: Number(regions.some((region) => isOutside(runs.get(region)))),
  };
}
