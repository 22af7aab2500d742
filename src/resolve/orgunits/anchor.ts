// Gives the parts of an orgunit's value the readings that ROR has for them.
import { parseAuthority } from "../../model/authority.js";
import { describedType } from "../../model/entity-item.js";
import { isFunderField } from "../../model/funding-fields.js";
import { identifierKey, rorKey } from "../../model/keys.js";
import type { FieldPolicy } from "../../model/policy.js";
import type { Anchor } from "../../model/stored/anchor.js";
import { townKey } from "../../names/organisations/address.js";
import { readAffiliation } from "../../names/organisations/affiliation.js";
import { readQualifier, writeQualifier } from "../../names/organisations/parsed-name.js";
import { RANK } from "../../names/organisations/rank.js";
import { isTelling, wordsOf } from "../../names/organisations/words.js";
import type { Part } from "../../names/values/part.js";
import type { AnchoredPart, Reading } from "../matching/matcher.js";
import type { ValueContext } from "../mentions/fill-context.js";
import { identifiersBeside } from "../mentions/identifiers-beside.js";
import { SELF } from "../mentions/mention.js";
import { leadsToRor, RECORD_WITH } from "../ror/by-id.js";
import { FUNDERS_IN, LEAST_PROBABILITY, linkable, ORGANISATIONS_IN, type RorMatch } from "../ror/match.js";
import { ROR, type RorRecord } from "../ror/record.js";
import { readInstitution, readOrgunit } from "./read.js";

const FUNDER_DOI = /\b10\.13039\/\d+/;

export function anchorOrgunits(
  parts: readonly Part[],
  context: ValueContext,
  policy: FieldPolicy,
): readonly AnchoredPart[] {
  if (!context.scope.registries.has(ROR) || isReference(context, policy)) return parts;
  const own = isOneName(parts, context, policy) ? [{ name: context.value.value }] : parts;
  const anchored = own.flatMap((part) => (part.skip ? part : anchorPart(part, own.length === 1, context, policy)));
  // "Tarn University (Moss Campus); TU" names one organisation twice.
  const idOf = ({ reading }: AnchoredPart): string | undefined => reading?.identifiers?.[0];
  return anchored.filter((part, at) => !idOf(part) || anchored.findIndex((other) => idOf(other) === idOf(part)) === at);
}

/**
 * Whether the value points at an entity that the institution keeps: by a key of its repository, or as a row's unit or
 * parent. A ROR id that was guessed from its text could join that entity to another.
 */
function isReference({ value, item }: ValueContext, { level }: FieldPolicy): boolean {
  if (value.field === SELF) return false;
  const { key, waits } = parseAuthority(value);
  return key !== undefined || waits || (level === "unit" && describedType(item) !== undefined);
}

/** Whether the value was divided within a name, as "Tarn Academy and Moss College" would be. */
function isOneName(parts: readonly Part[], context: ValueContext, policy: FieldPolicy): boolean {
  const { value } = context.value;
  const [first, second, third] = parts.map(({ name }) => name);
  if (!first || !second || third || value.includes(";") || parts.some(({ identifiers }) => identifiers?.length))
    return false;
  const [end, start] = [value.indexOf(first) + first.length, value.lastIndexOf(second)];
  return matchesIn(value, context, policy).some(({ words }) => {
    const at = value.indexOf(words);
    return at >= 0 && at < end && at + words.length > start && start >= end;
  });
}

function matchesIn(text: string, { scope, value }: ValueContext, { strictness }: FieldPolicy): readonly RorMatch[] {
  const question = isFunderField(value.field) ? FUNDERS_IN : ORGANISATIONS_IN;
  return linkable(scope.registries.ask(question, text) ?? [], LEAST_PROBABILITY[strictness]);
}

function anchorPart(part: Part, isWhole: boolean, context: ValueContext, policy: FieldPolicy): AnchoredPart[] {
  const written = readOrgunit(part.name, context, policy);
  const given = identifiersOf(part, isWhole, context, policy).filter(leadsToRor);
  const isUnit = policy.level === "unit" && (written.parent || readQualifier(written.qualifier).repository);
  if (given.length > 0) {
    const [record] = given.flatMap((identifier) => context.scope.registries.ask(RECORD_WITH, identifier) ?? []);
    return [record && !isUnit ? { ...part, reading: asGiven(record, written, context) } : part];
  }
  if (written.skip) return [part];
  if (isUnit) return [{ ...part, reading: withAnchoredParent(part, written, context, policy) }];

  const matches = matchesIn(part.name, context, policy);
  if (context.value.field !== SELF) return dividedBy(matches, part, written, context);
  const match = matches.find(({ isInstitution }) => isInstitution);
  return [match ? { ...part, reading: asMatched(match, written, context) } : part];
}

/** A part for each organisation that the part names. `written` is how it reads without the registry. */
function dividedBy(matches: readonly RorMatch[], part: Part, written: Reading, context: ValueContext): AnchoredPart[] {
  const found = matches.map((match): AnchoredPart => {
    const own = match.isInstitution ? written : readInstitution(match.words);
    return { name: match.words, reading: asMatched(match, own, context) };
  });
  const { rank, words, name } = readAffiliation(part.name);
  // An employer that ROR lacks keeps its link, beside those of the organisations that ROR has.
  if (rank >= RANK.employer && words.some(isTelling) && !matches.some(({ isInstitution }) => isInstitution)) {
    const start = part.name.indexOf(words[0]?.text ?? "");
    found.splice(found.filter((other) => part.name.indexOf(other.name) < start).length, 0, { name, reading: written });
  }
  return found.length > 1 ? found : [{ ...found[0], ...part }];
}

/** The identifiers in the part, and for an undivided value also those in its authority and in the fields beside it. */
function identifiersOf(part: Part, isWhole: boolean, context: ValueContext, policy: FieldPolicy): string[] {
  const doi = FUNDER_DOI.exec(part.name)?.[0];
  const own = [...(part.identifiers ?? []).map(identifierKey), ...(doi ? [`doi:${doi}`] : [])];
  if (!isWhole) return own;
  const { identifier } = parseAuthority(context.value);
  const beside = policy.identifiers ? identifiersBeside(context, policy.identifiers) : [];
  return [...(identifier ? [identifierKey(identifier)] : []), ...own, ...beside];
}

/** A department has no record of its own, but its institution may. */
function withAnchoredParent(part: Part, unit: Reading, context: ValueContext, policy: FieldPolicy): Reading {
  const { parent } = unit;
  if (!parent || context.value.field === SELF) return unit;
  const text = readAffiliation(part.name).unit ? part.name : parent.name;
  const match = matchesIn(text, context, policy).find(({ isInstitution }) => isInstitution);
  return match ? { ...unit, parent: asMatched(match, parent, context) } : unit;
}

function asMatched({ record, words, reason }: RorMatch, written: Reading, context: ValueContext): Reading {
  return { ...readingOf(record, written, context), reason, matched: words };
}

function asGiven(record: RorRecord, written: Reading, context: ValueContext): Reading {
  return { ...readingOf(record, written, context, true), reason: `its identifier is that of ROR's "${record.name}"` };
}

function readingOf(record: RorRecord, { name, qualifier }: Reading, context: ValueContext, isGiven?: true): Reading {
  const registered = namingOf(record, { written: { name, qualifier }, isGiven });
  if (context.value.field !== SELF) return registered;
  // A chart's row keeps its own name and place.
  const { ror } = readQualifier(registered.qualifier);
  return { ...registered, name, qualifier: writeQualifier({ ...readQualifier(qualifier), ror }) };
}

/** A record as an alias has it. Its place lets values that ROR did not match be compared with it. */
export function namingOf(
  record: RorRecord,
  anchor: Anchor = {},
): Required<Pick<Reading, "name" | "qualifier" | "identifiers">> {
  const {
    id,
    name,
    countries: [country],
    cities = [],
    parents: [parent] = [],
  } = record;
  const towns = cities.map((city) => townKey(wordsOf(city)));
  return {
    name,
    qualifier: writeQualifier({ country, towns, ror: { ...anchor, country, parent } }),
    identifiers: [rorKey(id)],
  };
}
