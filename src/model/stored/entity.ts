import type { EntityStatus } from "../entity.js";
import { isRecordKey } from "../keys.js";

export interface StoredEntity {
  readonly id: string;
  readonly type: string;
  name: string;
  /** True once a curator has chosen the name. */
  named: boolean;
  status: EntityStatus;
  draft: boolean;
  mergedInto: string | null;
}

/** One way in which an entity is named: a name with what came with it. */
export interface Naming {
  readonly name: string;
  /** What tells namesakes apart, such as a department's university. Empty for nothing. */
  readonly qualifier: string;
  /** Identifiers and repository keys, in the form of keys.ts. */
  readonly identifiers: readonly string[];
}

/** The `via` of the name that a curator has chosen. */
export const CHOSEN = "curator";

export interface StoredAlias extends Naming {
  readonly id: number;
  /** The entity that it would belong to if no merge had happened. */
  readonly home: string;
  /** Set when no item gave it: the identifier of the profile that did, or `CHOSEN`. */
  readonly via: string | null;
  /** How many links point at it. */
  uses: number;
}

export interface KnownEntity extends StoredEntity {
  aliases: Alias[];
}

export interface Alias extends StoredAlias {
  readonly entity: KnownEntity;
  readonly keys: readonly string[];
  /** Its name is stored as an earlier version read it, and `name` is today's reading. No new link points at it. */
  readonly isOutdated: boolean;
}

/** An entity as it was loaded, or null for a new one, beside what it has become. */
export interface EntityChange {
  readonly before: (StoredEntity & { readonly aliases: readonly Alias[] }) | null;
  readonly after: KnownEntity;
}

export function identifiersOf({ aliases }: KnownEntity): readonly string[] {
  return aliases.length === 1 && aliases[0] ? aliases[0].identifiers : aliases.flatMap((alias) => alias.identifiers);
}

export function isInUse(entity: KnownEntity): boolean {
  return entity.aliases.some((alias) => alias.uses > 0);
}

/** Whether a curator, a row or an entity item has given the name, which no fuller one then replaces. */
export function hasSetName({ named, aliases }: KnownEntity): boolean {
  return named || aliases.some(({ uses, identifiers }) => uses > 0 && identifiers.some(isRecordKey));
}

export function linkCount(entity: KnownEntity): number {
  return entity.aliases.reduce((count, alias) => count + alias.uses, 0);
}

export function sameNaming(a: Naming, b: Naming): boolean {
  return (
    a.name === b.name &&
    a.qualifier === b.qualifier &&
    a.identifiers.length === b.identifiers.length &&
    a.identifiers.every((key, at) => key === b.identifiers[at])
  );
}

export function haveSameFacts(a: StoredEntity, b: StoredEntity): boolean {
  return (
    a.name === b.name &&
    a.named === b.named &&
    a.status === b.status &&
    a.draft === b.draft &&
    a.mergedInto === b.mergedInto
  );
}

/** The entities of one type that hold one key, which the second pass compares with each other. */
export interface Block {
  readonly type: string;
  readonly key: string;
}

/** Hands out new ids, so that `resolve` itself uses neither the clock nor random numbers. */
export interface IdSource {
  entityId(): string;
  nextNumber(): number;
}
