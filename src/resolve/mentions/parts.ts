// From a value to the reading of each name in it. The work on the text itself is in names/values.
import { parseAuthority } from "../../model/authority.js";
import { identifierKey } from "../../model/keys.js";
import { grouped, MAX_NAME_LENGTH } from "../../model/limits.js";
import { hasText, isRestricted } from "../../model/metadata.js";
import type { FieldPolicy } from "../../model/policy.js";
import { tidy } from "../../model/text.js";
import { currentName, readValue } from "../../names/values/read-value.js";
import { repair } from "../../names/values/repair.js";
import type { PlacedValue } from "../../plugin/filler.js";
import type { AnchoredPart, Reading } from "../matching/matcher.js";
import { matcherFor } from "../matching/matchers.js";
import { partsOfStatement } from "../projects/stated-grants.js";
import { NO_REGISTRIES } from "../registries/registry.js";
import type { ValueContext } from "./fill-context.js";
import { identifiersBeside } from "./identifiers-beside.js";
import { SELF } from "./mention.js";

export const TOO_LONG = `the value is longer than ${grouped(MAX_NAME_LENGTH)} characters, and so is no name`;

export function partsOf(context: ValueContext, policy: FieldPolicy): readonly AnchoredPart[] {
  const { value, scope } = context;
  const type = policy.entity;
  if (value.value.length > MAX_NAME_LENGTH) return [{ name: "", skip: TOO_LONG }];
  if (!hasText(value) || isRestricted(value)) return [{ name: tidy(value.value) }];
  const written = partsOfStatement(value, policy) ?? readValue(type, value.value);
  const parts = written.length > 1 && isVouchedFor(value, type) ? [{ name: tidy(repair(value.value)) }] : written;
  if (policy.match !== "evidence" || scope.registries === NO_REGISTRIES) return parts;
  const anchored = matcherFor(type).anchor?.(parts, context, policy) ?? parts;
  return anchored.length > 1 && isVouchedFor(value, type) ? parts : anchored;
}

/**
 * Whether somebody has said which one entity the value means. A key beside a person does not say so, since DSpace gives
 * one to every text in an author's field.
 */
function isVouchedFor(value: PlacedValue, type: string): boolean {
  const { identifier, key, waits } = parseAuthority(value);
  return value.field === SELF || waits || (type !== "researcher" && (identifier ?? key) !== undefined);
}

export function readPart(part: AnchoredPart, context: ValueContext, policy: FieldPolicy): Reading {
  const { name, identifiers = [], skip } = part;
  if (name === "" || !hasText(context.value)) return { name, skip };
  const reading = part.reading ?? (skip ? { name, skip } : matcherFor(policy.entity).read(name, context, policy));
  // Stored names are read again when they are loaded, and must then stay as they are.
  const own = reading.name === name && name === context.value.value ? name : currentName(policy.entity, reading.name);
  if (!reading.skip && own !== tidy(context.value.value)) context.note(`read as "${own}"`);
  if (own === reading.name && identifiers.length === 0 && !policy.identifiers) return reading;
  // A journal has several ISSNs. Any other entity's authority outranks an identifier in the text.
  const given = parseAuthority(context.value).identifier?.scheme;
  const typed = identifiers.filter(({ scheme }) => scheme !== given || scheme === "issn");
  const beside = policy.identifiers ? identifiersBeside(context, policy.identifiers) : [];
  return {
    ...reading,
    name: own,
    identifiers: [...(reading.identifiers ?? []), ...typed.map(identifierKey), ...beside],
  };
}
