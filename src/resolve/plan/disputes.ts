// An identifier that would join plainly different names is disputed: its value is linked without it, and the second
// pass lists the entities for review. The alias keeps the identifier in a form that identifies nobody.

import { append } from "../../model/collections.js";
import { disputedKey, identifierOf, isDisputedKey, isPublicIdentifier, keyLabel } from "../../model/keys.js";
import { type Alias, CHOSEN, isInUse, type KnownEntity } from "../../model/stored/entity.js";
import type { StoredLink } from "../../model/stored/link.js";
import { shareScript } from "../../model/text.js";
import type { Comparison, Likeness } from "../matching/matcher.js";
import { matcherFor, namesFit } from "../matching/matchers.js";
import type { Mention } from "../mentions/mention.js";
import type { KnownEntities } from "./known-entities.js";
import { isListedPerson } from "./one-list.js";

/** The score of such a doubt. Most disputed identifiers are mistakes, and some are changes of name. */
const DISPUTE_SCORE = 0.5;
/** Bounds the work on an identifier that was pasted onto a very long list. */
const MOST_COMPARED = 50;

/** An item's mentions, with each identifier marked as disputed that its name may not use. */
export function withDisputes(
  mentions: readonly Mention[],
  previous: readonly StoredLink[],
  known: KnownEntities,
): readonly Mention[] {
  const claimants = new Map<string, Mention[]>();
  for (const mention of mentions) for (const key of disputableKeys(mention)) append(claimants, key, mention);
  if (claimants.size === 0) return mentions;

  const marked = new Map<Mention, Mention>();
  for (const [key, claiming] of claimants) {
    for (const mention of claiming) {
      const rival = rivalOf(mention, key, claiming.slice(0, MOST_COMPARED), previous, known);
      if (rival !== undefined) marked.set(mention, disputed(marked.get(mention) ?? mention, key, rival));
    }
  }
  return marked.size === 0 ? mentions : mentions.map((mention) => marked.get(mention) ?? mention);
}

/** The identifiers of a mention that its name could contradict. A repository's own key is taken at its word. */
export function disputableKeys({ identifiers, skip, policy }: Mention): readonly string[] {
  if (identifiers.length === 0 || skip || !matcherFor(policy.entity).namesClash) return [];
  return identifiers.filter(isPublicIdentifier);
}

/** The other name that has the identifier too, if that keeps this mention from using it. */
function rivalOf(
  mention: Mention,
  key: string,
  claiming: readonly Mention[],
  previous: readonly StoredLink[],
  known: KnownEntities,
): string | undefined {
  const { entity: type } = mention.policy;
  const holder = known.withKey(key).find((entity) => entity.type === type && isInUse(entity));
  if (holder && isNamedOtherwise(mention, holder, known)) return undefined;
  const names = holder ? namesApartFrom(holder, previous) : [];
  const neighbours = claiming.filter((other) => other !== mention && areTwo(mention, other));
  // A reference points at an entity, and its text may be any label.
  if (neighbours.length === 0 && mention.authority.waits) return undefined;
  if (neighbours.length === 0)
    return names.length > 0 && names.every((name) => clash(type, mention.name, name)) ? holder?.name : undefined;

  // Of several in one item, only the one whom other items know by the identifier keeps it.
  const isKnown = ({ name }: Mention): boolean => names.some((other) => namesFit(type, name, other));
  return isKnown(mention) && !neighbours.some(isKnown) ? undefined : (neighbours.find(isKnown) ?? neighbours[0])?.name;
}

/** Whether our own id, a repository's key or a trusted record says that the mention is this entity. */
function isNamedOtherwise({ authority, identifiers }: Mention, holder: KnownEntity, known: KnownEntities): boolean {
  if (authority.key && known.follow(authority.key) === holder) return true;
  return identifiers.some((key) => !isPublicIdentifier(key) && known.withKey(key).includes(holder));
}

/** Nobody changes their name within one list, so there the names have to fit. */
function areTwo(one: Mention, other: Mention): boolean {
  const { entity: type } = one.policy;
  if (type !== other.policy.entity) return false;
  if (one.field !== other.field || !isListedPerson(one)) return clash(type, one.name, other.name);
  return !namesFit(type, one.name, other.name) && shareScript(one.name, other.name);
}

function clash(type: string, one: string, other: string): boolean {
  return one !== other && shareScript(one, other) && matcherFor(type).namesClash?.(one, other) === true;
}

/** What the entity is called without the item in hand, which is no witness for itself. None if only that item links to it. */
function namesApartFrom(entity: KnownEntity, previous: readonly StoredLink[]): string[] {
  const isUsedElsewhere = ({ id, uses }: Alias): boolean => uses > previous.filter(({ alias }) => alias === id).length;
  const stated = entity.aliases.filter((alias) => alias.via === CHOSEN || isUsedElsewhere(alias));
  if (stated.length === 0) return [];
  const names = [entity.name, ...stated.map(({ name }) => name)];
  // A profile's names are another person's if the identifier was a mistake from the start.
  const listed = entity.aliases.filter(({ via, name }) => via !== null && via !== CHOSEN && name !== "");
  const isOwn = listed.some((alias) => names.some((name) => !clash(entity.type, name, alias.name)));
  return isOwn ? [...names, ...listed.map(({ name }) => name)] : names;
}

function disputed(mention: Mention, key: string, rival: string): Mention {
  const remark = `the ${keyLabel(key)} ${identifierOf(key).id} was not used, because it is also given to "${rival}"`;
  return {
    ...mention,
    identifiers: mention.identifiers.map((one) => (one === key ? disputedKey(key) : one)),
    ...(mention.gained === key && { gained: disputedKey(key) }),
    remarks: mention.remarks ? `${mention.remarks}; ${remark}` : remark,
  };
}

export function isDisputed({ identifiers }: Pick<Mention, "identifiers">): boolean {
  return identifiers.some(isDisputedKey);
}

/**
 * The second pass over the entities that have been given one identifier. They are joined only if the holder's profile
 * has meanwhile shown that both names are one person's.
 */
export function compareClaimants(key: string, members: readonly KnownEntity[]): Comparison {
  const label = `${keyLabel(key)} ${identifierOf(key).id}`;
  const holder = members.find(({ aliases }) => aliases.some(({ identifiers }) => identifiers.includes(key)));
  const first = holder ?? members[0];
  const [joins, doubts]: [Likeness[], Likeness[]] = [[], []];
  const names = holder ? namesApartFrom(holder, []) : [];
  const listed = holder?.aliases.filter(({ via, name }) => via === key && names.includes(name)) ?? [];
  for (const other of members) {
    if (!first || other === first) continue;
    const pair = [first, other] as const;
    if (listed.some(({ name }) => namesFit(other.type, name, other.name)))
      joins.push({ pair, score: 1, reason: `same ${label}, whose profile has both names` });
    else doubts.push({ pair, score: DISPUTE_SCORE, reason: `both are given the ${label}, but their names differ` });
  }
  return { joins, doubts };
}
