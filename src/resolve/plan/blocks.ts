import { groupBy } from "../../model/collections.js";
import { disputedKey, isDisputedKey, keyLabel, undisputedKey } from "../../model/keys.js";
import type { Block } from "../../model/stored/entity.js";
import { type Alias, CHOSEN, isInUse, type KnownEntity } from "../../model/stored/entity.js";
import type { Comparison, ComparisonRules, Likeness, Scene } from "../matching/matcher.js";
import { matcherFor } from "../matching/matchers.js";
import { compareClaimants } from "./disputes.js";
import type { KnownEntities } from "./known-entities.js";

export function blocksOf(aliases: Iterable<Alias>): Block[] {
  const blocks = new Map<string, Block>();
  for (const alias of aliases) {
    const { type } = alias.entity;
    if (alias.name) for (const key of matcherFor(type).blockKeys(alias)) blocks.set(key, { type, key });
    // A profile may settle a dispute about its identifier.
    const disputes =
      alias.via && alias.via !== CHOSEN ? [disputedKey(alias.via)] : alias.identifiers.filter(isDisputedKey);
    for (const key of disputes) blocks.set(key, { type, key });
  }
  return [...blocks.values()];
}

/** The keys whose holders make up a block. That of a disputed identifier includes the entity that has it. */
export function keysOf({ key }: Block): string[] {
  return isDisputedKey(key) ? [undisputedKey(key), key] : [key];
}

export function membersOf(block: Block, known: KnownEntities): KnownEntity[] {
  const holders = new Set(keysOf(block).flatMap((key) => known.withKey(key)));
  return [...holders].filter((entity) => entity.type === block.type && isInUse(entity));
}

/** The second pass over the members of one block. */
export function compareMembers(
  { type, key }: Block,
  members: readonly KnownEntity[],
  scene: Scene,
  rules: ComparisonRules,
): Comparison {
  return isDisputedKey(key)
    ? compareClaimants(undisputedKey(key), members)
    : matcherFor(type).compare(members, scene, rules);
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
