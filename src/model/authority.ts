import { type Identifier, parseIdentifier, schemeLabel, schemeOf } from "./identifiers.js";
import type { MetadataValue } from "./metadata.js";

/** What the authority on a value says about who is meant. */
export interface Authority {
  readonly identifier?: Identifier;
  /** One of our entity ids, or else the repository's own key. */
  readonly key?: string;
  /** A `will be referenced::` key links to an entity but never creates one. */
  readonly waits: boolean;
  /** Why the authority was ignored. */
  readonly problem?: string;
  /** Somebody in the repository has said that the key is not this value's. */
  readonly isRejected?: boolean;
}

const NONE: Authority = { waits: false };
const TEMPORARY = /^will be (generated|referenced)\s*::(?:(.*?)::)?(.*)$/is;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
/** What programs and forms write for no key. As a key it would join everyone who has none. */
const STAND_IN = /^(?:-1|[0-]{1,40}|null|nil|none|undefined|unknown|nan|n\/a)$/i;
const REJECTED_CONFIDENCE = 100;
// Identifiers end up in database indexes, which cannot take long entries. No real one comes near this.
const LONGEST_IDENTIFIER = 500;

export function isUuid(text: string): boolean {
  return UUID.test(text);
}

export function parseAuthority({ authority, confidence }: MetadataValue): Authority {
  const text = authority?.trim();
  if (!text) return NONE;
  if (confidence === REJECTED_CONFIDENCE)
    return { ...ignored("the repository marks its authority key as rejected"), isRejected: true };
  if (STAND_IN.test(text)) return ignored(`its authority key, "${text}", stands in for none`);
  const temporary = TEMPORARY.exec(text);
  if (!temporary) return { key: ownKey(text), waits: false };

  const [, verb = "", source = "", rest = ""] = temporary;
  const waits = verb.toLowerCase() === "referenced";
  const id = rest.trim();
  if (!id) return ignored("its authority key holds no identifier");
  if (id.length + source.length > LONGEST_IDENTIFIER)
    return ignored("its authority key is too long to be an identifier");
  const scheme = schemeOf(source);
  if (scheme === "uuid") return { key: ownKey(id), waits };
  // In `will be generated::orcid` the lone word is a source whose identifier was lost. Taken as a key, it would join
  // everyone with that fault.
  if (!scheme) return isUuid(id) ? { key: ownKey(id), waits } : ignored("its authority key names no source");
  const identifier = parseIdentifier(scheme, id);
  return identifier ? { identifier, waits } : ignored(`"${id}" is not a valid ${schemeLabel(scheme)} and was ignored`);
}

/** Whether the value still lacks a key: it has no authority, or a valid `will be ...::` one that asks for a key. */
export function isAwaitingKey(value: MetadataValue): boolean {
  const text = value.authority?.trim();
  if (!text) return value.confidence !== REJECTED_CONFIDENCE;
  return TEMPORARY.test(text) && parseAuthority(value).problem === undefined;
}

function ownKey(text: string): string {
  return isUuid(text) ? text.toLowerCase() : text;
}

function ignored(problem: string): Authority {
  return { waits: false, problem };
}
