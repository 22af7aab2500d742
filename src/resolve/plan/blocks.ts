import { groupBy } from "../../model/collections.js";
import { keyLabel } from "../../model/keys.js";
import type { Block } from "../../model/stored/entity.js";
import { type Alias, isInUse, type KnownEntity } from "../../model/stored/entity.js";
import type { Likeness } from "../matching/matcher.js";
import { matcherFor } from "../matching/matchers.js";
import type { KnownEntities } from "./known-entities.js";

export function blocksOf(aliases: Iterable<Alias>): Block[] {
  const blocks = new Map<string, Block>();
  for (const alias of aliases) {
    const { type } = alias.entity;
    if (alias.name) for (const key of matcherFor(type).blockKeys(alias)) blocks.set(key, { type, key });
  }
  return [...blocks.values()];
}

export function membersOf({ type, key }: Block, known: KnownEntities): KnownEntity[] {
  return known.withKey(key).filter((entity) => entity.type === type && isInUse(entity));
}

/** Entities that turn out to share an identifier, as when ORCID reports that two iDs are one. */
export function sharingIdentifiers(keys: Iterable<string>, known: KnownEntities): Likeness[] {
  const found: Likeness[] = [];
  for (const key of keys) {
    const holders = known.withKey(key);
    if (holders.length < 2) continue;
    for (const [first, ...others] of groupBy(holders.filter(isInUse), ({ type }) => type).values()) {
      if (first)
        for (const other of others) found.push({ pair: [first, other], score: 1, reason: `same ${keyLabel(key)}` });
    }
  }
  return found;
}
