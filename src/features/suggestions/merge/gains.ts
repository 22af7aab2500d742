// Finds the values of an item that gain an identifier from a record's values, which are called offers here. An offer
// that is not wanted is undefined, so that the others keep their places.
import { parseAuthority } from "../../../model/authority.js";
import { append } from "../../../model/collections.js";
import { hasText, type MetadataValue } from "../../../model/metadata.js";
import { identifierOn, type ValueComparison } from "./comparisons.js";
import type { Pairing } from "./pairing.js";

export interface Gain {
  readonly place: number;
  readonly authority: string;
  /** The record's value. */
  readonly from: MetadataValue;
}

type Offers = readonly (MetadataValue | undefined)[];

/** A person gains only from the one with whom they are paired. */
export function gainsByPair(own: readonly MetadataValue[], offers: Offers, { ourPlace }: Pairing): Gain[] {
  return [...ourPlace].flatMap(([theirs, ours]) => gain(own[ours], ours, offers[theirs]));
}

/** An organisation or a journal gains from whichever values have its name, if they agree. */
export function gainsByName(own: readonly MetadataValue[], offers: Offers, comparison: ValueComparison): Gain[] {
  const byKey = new Map<string, MetadataValue[]>();
  const distinct = new Map(offers.map((offer) => [`${offer?.value}\n${offer?.authority}`, offer]));
  for (const offer of distinct.values()) {
    if (offer && identifierOn(offer)) for (const key of comparison.keys(offer)) append(byKey, key, offer);
  }
  if (byKey.size === 0) return [];
  return own.flatMap((value, place) => {
    const near = comparison.keys(value).flatMap((key) => byKey.get(key) ?? []);
    const [first, ...others] = near.filter((offer) => (comparison.fit(value, offer) ?? "rival") !== "rival");
    return others.every(({ authority }) => authority === first?.authority) ? gain(value, place, first) : [];
  });
}

function gain(own: MetadataValue | undefined, place: number, offer: MetadataValue | undefined): Gain[] {
  const offered = offer && identifierOn(offer);
  if (!own || !hasText(own) || !offered || !offer.authority) return [];
  // A `will be referenced` key says to wait for the entity. Given another identifier, the value could create one.
  const { identifier, waits } = parseAuthority(own);
  return waits || identifier?.scheme === offered.scheme ? [] : [{ place, authority: offer.authority, from: offer }];
}
