import { type Identifier, schemeLabel, tellsApart } from "./identifiers.js";
import { memoise } from "./memoise.js";
import type { ItemRef } from "./stored/ref.js";
import { fold } from "./text.js";

// An alias holds its identifiers as `<scheme>:<id>`. A repository's own key has the empty scheme, which no source can have.

export function identifierKey({ scheme, id }: Identifier): string {
  return `${scheme}:${id}`;
}

export function rorKey(id: string): string {
  return `ror:${id}`;
}

export function isRorKey(key: string): boolean {
  return key.startsWith("ror:");
}

export function repositoryKey(repository: string, key: string): string {
  return `:${repository}/${key}`;
}

export function isRepositoryKey(key: string): boolean {
  return key.startsWith(":") && !isDisputedKey(key) && !key.startsWith(OVERRULED);
}

const DISPUTED = ":?";
const OVERRULED = ":!";

/** Stands in for an identifier that a curator has taken from the values that are written in one way. */
export function overruledKey(key: string, written: string): string {
  return `${OVERRULED}${key} ${written}`;
}

/** Held by an entity that, on a curator's word, has no identifier of this scheme. It conflicts with any. */
export function refusalKey(scheme: string): string {
  return `${OVERRULED}${scheme}:`;
}

/** An identifier that came with a name which it does not seem to belong to. In this form it identifies nobody. */
export function disputedKey(key: string): string {
  return DISPUTED + key;
}

export function isDisputedKey(key: string): boolean {
  return key.startsWith(DISPUTED);
}

/** The identifier behind a disputed key. Any other key stays as it is. */
export function undisputedKey(key: string): string {
  return isDisputedKey(key) ? key.slice(DISPUTED.length) : key;
}

/** The key of a trusted entity: the row or entity item that describes it. Two from one list or repository conflict. */
export function recordKey({ kind, repository, externalId }: ItemRef): string {
  return `@${kind}/${encodeURIComponent(repository)}:${externalId}`;
}

export function isRecordKey(key: string): boolean {
  return key.startsWith("@");
}

export function repositoryOfRecord(key: string): string {
  return decodeURIComponent(key.slice(key.indexOf("/") + 1, key.indexOf(":")));
}

/** False for the keys that mean something only here and in one repository. */
export function isPublicIdentifier(key: string): boolean {
  return !key.startsWith(":") && !isRecordKey(key);
}

export function identifierOf(key: string): Identifier {
  const colon = key.indexOf(":");
  return { scheme: key.slice(0, colon), id: key.slice(colon + 1) };
}

export function keyLabel(key: string): string {
  if (isRecordKey(key)) return "trusted record";
  if (isDisputedKey(key)) return keyLabel(undisputedKey(key));
  if (key.startsWith(OVERRULED)) return `name, whose ${keyLabel(key.slice(OVERRULED.length))} a curator has decided`;
  return isRepositoryKey(key) ? "authority key in the repository" : schemeLabel(identifierOf(key).scheme);
}

/** The identifiers that tell entities apart, such as ORCID iDs. */
export function distinguishing(keys: readonly string[]): string[] {
  return keys.filter((key) => !key.startsWith(":") && tellsApart(identifierOf(key).scheme));
}

/** An identifier in `ours` for whose scheme `theirs` has only different ones, or one that either side refuses. */
export function conflictingKey(ours: readonly string[], theirs: readonly string[]): string | undefined {
  if (ours.length === 0 || theirs.length === 0) return undefined;
  return refusedBy(theirs, ours) ?? refusedBy(ours, theirs) ?? differentKey(ours, theirs);
}

function refusedBy(refuser: readonly string[], keys: readonly string[]): string | undefined {
  if (!refuser.some((key) => key.startsWith(OVERRULED))) return undefined;
  return keys.find((key) => refuser.includes(refusalKey(identifierOf(key).scheme)));
}

function differentKey(ours: readonly string[], theirs: readonly string[]): string | undefined {
  return distinguishing(ours).find((key) => {
    const prefix = key.slice(0, key.indexOf(":") + 1);
    const rivals = theirs.filter((other) => other.startsWith(prefix));
    return rivals.length > 0 && !rivals.some((other) => ours.includes(other));
  });
}

const nameKeys = new Map<string, (name: string) => string>();

/** Equal for names that are equal after folding. Empty for a name without letters or digits. */
export function nameKey(type: string, name: string): string {
  let keyOf = nameKeys.get(type);
  if (!keyOf) {
    keyOf = memoise((text) => {
      const folded = fold(text);
      return folded && `${type}=${folded}`;
    }, 8000);
    nameKeys.set(type, keyOf);
  }
  return keyOf(name);
}

/**
 * The 53 bits under which a key is stored. Candidates are checked against the key itself once loaded, so a collision
 * costs only a wasted row. Stored data depends on this function.
 */
export function keyHash(key: string): number {
  let high = 0x811c9dc5;
  let low = 0x9e3779b9;
  for (let at = 0; at < key.length; at++) {
    const code = key.charCodeAt(at);
    high = Math.imul(high ^ code, 0x01000193);
    low = Math.imul(low ^ code, 0x85ebca6b);
    low ^= low >>> 15;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
