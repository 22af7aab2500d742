import { isUuid } from "../../model/authority.js";
import { parseIdentifier } from "../../model/identifiers.js";
import { DEFAULT_REPOSITORY } from "../../model/item.js";
import { identifierKey } from "../../model/keys.js";
import type { Metadata } from "../../model/metadata.js";
import type { FieldPolicy, Level } from "../../model/policy.js";
import { matcherFor } from "../../resolve/matching/matchers.js";
import { Fillers } from "../../resolve/mentions/fillers.js";
import type { Mention } from "../../resolve/mentions/mention.js";
import { mentionsOf } from "../../resolve/mentions/read-mentions.js";
import type { Registries } from "../../resolve/registries/registry.js";

/** One thing that a spreadsheet's row says beside the name. */
export interface Fact {
  /** A property, or an identifier's scheme. */
  readonly property: string;
  readonly text: string;
  /** Set when the cell has been matched to one of our entities. */
  readonly entity?: string | undefined;
}

/** Which entity is meant by a row of someone's spreadsheet? */
export interface Question {
  /** A name, or an identifier in its place. */
  readonly text: string;
  readonly types: readonly string[];
  readonly facts: readonly Fact[];
}

/** A question as the matchers understand it. */
export interface Inquiry extends Question {
  /** The name as each type reads it. */
  readonly readings: readonly Mention[];
  /** The institution that the name says a unit belongs to. */
  readonly wholes: readonly Mention[];
  /** Identifier keys. */
  readonly identifiers: readonly string[];
  readonly entityId: string | undefined;
  /** An identifier with a wrong check digit may be a namesake's, so it leaves every answer in doubt. */
  readonly hasBadIdentifier: boolean;
}

const FIELD = "query";
/** A check digit shows these to be identifiers, even where a name is expected. */
const SELF_EVIDENT = ["orcid", "isni", "ror", "issn"];
/** The fields in which the matchers look for what a property says. */
const CONTEXT_FIELDS: Readonly<Record<string, string>> = {
  parent: "query.affiliation",
  funder: "oairecerif.funder",
  grantNumber: "dc.relation.grantno",
};
const NO_FILLERS = new Fillers([]);

export function understand(question: Question, registries: Registries): Inquiry {
  const { text, types, facts } = question;
  const entityId = isUuid(text) ? text.toLowerCase() : undefined;
  const evident = SELF_EVIDENT.flatMap((scheme) => parseIdentifier(scheme, text) ?? []);
  const stated = facts.filter(({ entity }) => !entity).map(({ property, text }) => parseIdentifier(property, text));
  const mentions = entityId || evident.length > 0 ? [] : types.flatMap((type) => readingsAs(type, text, facts));
  const unit = mentions.find(({ children }) => children.length > 0);
  // An entity that a registry has matched bears the registry's name, and is found by its identifier.
  const registered =
    unit || mentions.length === 0
      ? []
      : types.flatMap((type) => readAs(type, "institution", text, {}, registries) ?? []);
  return {
    ...question,
    // "Department of Optics, Tarn College" names the department. The college is only the next best thing.
    readings: mentions.filter((mention) => !unit || mention === unit || mention.policy.entity !== "orgunit"),
    wholes: unit?.children ?? [],
    identifiers: [
      ...[...evident, ...stated].flatMap((identifier) => (identifier ? identifierKey(identifier) : [])),
      ...mentions.flatMap(({ identifiers }) => identifiers),
      ...registered.flatMap(({ matched, whole, identifiers }) => (matched && whole === null ? identifiers : [])),
    ],
    entityId,
    hasBadIdentifier: stated.includes(null),
  };
}

/** The keys whose holders are candidates for a reading. */
export function keysOf(mention: Mention): string[] {
  const matcher = matcherFor(mention.policy.entity);
  // A researcher's index keys are whole blocks. Those of the other types also find slips in spelling.
  const near = mention.policy.entity === "researcher" ? [] : matcher.indexKeys(mention);
  return [mention.nameKey, ...matcher.lookupKeys(mention), ...near];
}

/** Reads a text just as a value on an item is read. Undefined for one that names nothing. */
export function readAs(
  type: string,
  level: Level,
  text: string,
  context: Metadata = {},
  registries?: Registries,
): Mention | undefined {
  const policy: FieldPolicy = {
    entity: type,
    level,
    match: "evidence",
    strictness: "normal",
    create: false,
    requireAuthority: false,
    updateEnabled: false,
    mapping: {},
    metrics: {},
  };
  const item = { id: FIELD, metadata: { ...context, [FIELD]: [{ value: text }] } };
  return mentionsOf(item, DEFAULT_REPOSITORY, new Map([[FIELD, policy]]), NO_FILLERS, registries).find(
    ({ skip }) => !skip,
  );
}

function readingsAs(type: string, text: string, facts: readonly Fact[]): Mention[] {
  const context = Object.entries(CONTEXT_FIELDS).map(([property, field]) => [
    field,
    facts.filter((fact) => fact.property === property).map((fact) => ({ value: fact.text })),
  ]);
  const levels: Level[] = type === "orgunit" ? ["institution", "unit"] : ["institution"];
  return levels.flatMap((level) => readAs(type, level, text, Object.fromEntries(context)) ?? []);
}
