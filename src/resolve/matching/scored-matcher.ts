// The matcher of orgunits, journals and projects, which are compared by their names and identifiers alone. The first
// pass (`match`) finds the entity of one mention. The second (`compare`) looks for duplicates among entities.

import { append } from "../../model/collections.js";
import { conflictingKey, distinguishing, identifierOf, keyLabel } from "../../model/keys.js";
import type { Strictness } from "../../model/policy.js";
import type { KnownEntity, Naming } from "../../model/stored/entity.js";
import { identifiersOf, sameNaming } from "../../model/stored/entity.js";
import { type Resemblance, SCORE } from "../../names/resemblance.js";
import type { Mention } from "../mentions/mention.js";
import type { Candidates } from "./candidates.js";
import type { Comparison, ComparisonRules, Likeness, Matcher } from "./matcher.js";
import type { Verdict } from "./verdict.js";

const LEAST_MATCH: Readonly<Record<Strictness, number>> = {
  strict: SCORE.sure,
  normal: SCORE.likely,
  loose: SCORE.plausible,
};

/** The second pass compares every holder of a key with this many of the oldest, so that its work stays linear. */
const MOST_PARTNERS = 40;
/** Of an entity's namings, this many of the oldest are compared. */
const MOST_NAMINGS = 60;

/** The rules of one entity type. `Parsed` is a name taken apart for comparing. Empty keys are ignored. */
export interface Scoring<Parsed> extends Pick<Matcher, "read" | "anchor" | "isFuller" | "namesClash"> {
  readonly type: string;
  parse(naming: Naming): Parsed;
  /** The keys under which an entity is stored. Two names that can match must share one. */
  keysOf(parsed: Parsed): readonly string[];
  /** Those of the keys that the first pass looks up. By default, all. */
  soughtKeysOf?(parsed: Parsed): readonly string[];
  /** Further keys, which only the second pass looks at. */
  doubtKeysOf?(parsed: Parsed): readonly string[];
  /** Undefined when nothing suggests that the two are one. */
  resemblance(ours: readonly Parsed[], theirs: readonly Parsed[]): Resemblance | undefined;
  /** A scheme in which one entity can have two identifiers. `reason` says why two sides are such a case, if they are. */
  readonly mayDifferIn?: {
    readonly scheme: string;
    reason(ours: Side<Parsed>, theirs: Side<Parsed>): string | undefined;
  };
}

export function scoredMatcher<Parsed extends object>(scoring: Scoring<Parsed>): Matcher {
  const { type, keysOf, soughtKeysOf = keysOf, doubtKeysOf = () => [] } = scoring;
  const keyed = (list: (parsed: Parsed) => readonly string[]): ((naming: Naming) => readonly string[]) => {
    const keysByName = new WeakMap<Parsed, readonly string[]>();
    return (naming) => {
      const parsed = scoring.parse(naming);
      let keys = keysByName.get(parsed);
      if (!keys) {
        keys = [...new Set(list(parsed))].filter(Boolean).map((key) => `${type}~${key}`);
        keysByName.set(parsed, keys);
      }
      return keys;
    };
  };
  const indexKeys = keyed((parsed) => [...keysOf(parsed), ...doubtKeysOf(parsed)]);
  const lookupKeys = keyed(soughtKeysOf);
  return {
    read: scoring.read,
    isFuller: scoring.isFuller,
    ...(scoring.namesClash && { namesClash: scoring.namesClash }),
    anchor: scoring.anchor,
    overlooksConflict: (a, b) => despiteConflict(scoring, sideOf(scoring, a), sideOf(scoring, b)) !== undefined,
    indexKeys,
    lookupKeys,
    blockKeys: (naming) => [...(naming.name ? indexKeys(naming) : []), ...distinguishing(naming.identifiers)],
    match: (mention, { known }) => repeated(mention, known) ?? match(scoring, mention, lookupKeys(mention), known),
    compare: (entities, _, rules) =>
      compare(
        scoring,
        entities.filter((entity) => entity.type === type),
        rules,
      ),
  };
}

/** One side of a comparison: an entity, several that have been joined, or a mention. */
export interface Side<Parsed> {
  readonly names: readonly Parsed[];
  readonly identifiers: readonly string[];
}

function sideOf<Parsed>({ parse }: Scoring<Parsed>, entity: KnownEntity): Side<Parsed> {
  const named = entity.aliases.filter(({ name }) => name !== "").slice(0, MOST_NAMINGS);
  return { names: named.map(parse), identifiers: identifiersOf(entity) };
}

function joined<Parsed>(a: Side<Parsed>, b: Side<Parsed>): Side<Parsed> {
  return {
    names: [...new Set([...a.names, ...b.names])].slice(0, 2 * MOST_NAMINGS),
    identifiers: [...new Set([...a.identifiers, ...b.identifiers])],
  };
}

function weigh<Parsed>(scoring: Scoring<Parsed>, a: Side<Parsed>, b: Side<Parsed>): Resemblance | undefined {
  const conflict = conflictingKey(a.identifiers, b.identifiers);
  const shared = conflict ? undefined : distinguishing(a.identifiers).find((key) => b.identifiers.includes(key));
  if (shared) return { score: 1, reason: `same ${keyLabel(shared)}` };
  const found = scoring.resemblance(a.names, b.names);
  if (!found || !conflict) return found;
  const reason = found.score >= SCORE.likely ? despiteConflict(scoring, a, b) : undefined;
  if (reason) return { score: SCORE.likely, reason };
  // An equal name with another identifier is still the nearest: grant ids differ under two spellings of one funder.
  const score = found.score >= SCORE.sure ? SCORE.possible : Math.min(found.score, SCORE.remote);
  return { score, reason: `${found.reason}, but a different ${keyLabel(conflict)}` };
}

function despiteConflict<Parsed>(
  { mayDifferIn }: Scoring<Parsed>,
  a: Side<Parsed>,
  b: Side<Parsed>,
): string | undefined {
  if (!mayDifferIn) return undefined;
  const others = a.identifiers.filter((key) => identifierOf(key).scheme !== mayDifferIn.scheme);
  return conflictingKey(others, b.identifiers) ? undefined : mayDifferIn.reason(a, b);
}

/** A shortcut for the usual case: only one entity has this name, and it has had an identical mention before. */
function repeated(mention: Mention, known: Candidates): Verdict | undefined {
  const holders = known.withKey(mention.nameKey);
  const [entity] = holders;
  if (!entity || holders.length > 1 || entity.name !== mention.name || entity.status === "orphan") return undefined;
  if (mention.identifiers.length > 0 || !entity.aliases.some((alias) => sameNaming(alias, mention))) return undefined;
  return { entity, basis: "name", reason: "same name" };
}

function match<Parsed>(
  scoring: Scoring<Parsed>,
  mention: Mention,
  keys: readonly string[],
  known: Candidates,
): Verdict {
  const ours: Side<Parsed> = { names: [scoring.parse(mention)], identifiers: mention.identifiers };
  const least = LEAST_MATCH[mention.policy.strictness];
  const found = [...new Set(keys.flatMap((key) => known.candidates(key)))]
    .flatMap((entity) => {
      const side = sideOf(scoring, entity);
      const resemblance = weigh(scoring, ours, side);
      return resemblance ? { entity, side, ...resemblance } : [];
    })
    .sort((a, b) => b.score - a.score || (a.entity.id < b.entity.id ? -1 : 1));
  const sure = found.filter(({ score }) => score >= least);
  const inUse = sure.filter(({ entity }) => entity.status !== "orphan");
  const [best, ...others] = inUse.length > 0 ? inUse : sure;
  if (!best) {
    const [nearest] = found;
    return { reason: nearest ? `not surely "${nearest.entity.name}" (${nearest.reason})` : "no other has this name" };
  }

  const equals = others.filter(({ score }) => score === best.score);
  const union = joined(ours, best.side);
  if (equals.some(({ side }) => (weigh(scoring, union, side)?.score ?? 0) < least)) {
    // The mention fits several different entities. If an earlier mention like it has made an entity for that reason,
    // use that one, so that each repeat does not create another.
    const gathering = [best, ...equals].find(({ entity }) =>
      entity.aliases.every((alias) => sameNaming(alias, mention)),
    );
    if (gathering) return { entity: gathering.entity, basis: "name", reason: "same name" };
    return { reason: `it fits ${equals.length + 1} others equally well` };
  }
  const { entity } = best;
  const isEqual = entity.aliases.some(({ keys }) => keys[0] === mention.nameKey);
  const reason = isEqual ? best.reason : best.reason.replace(/^same (name|title)\b(?! but)/, "same $1 in another form");
  return { entity, basis: isEqual ? "name" : "evidence", reason };
}

function compare<Parsed>(
  scoring: Scoring<Parsed>,
  entities: readonly KnownEntity[],
  { strictness, apart }: ComparisonRules,
): Comparison {
  const least = LEAST_MATCH[strictness];
  type Group = Side<Parsed> & { readonly members: readonly KnownEntity[] };
  const groups = new Map(
    entities.map((entity): [KnownEntity, Group] => [entity, { ...sideOf(scoring, entity), members: [entity] }]),
  );
  const groupOf = (entity: KnownEntity): Group => groups.get(entity) as Group;
  const pairs: Likeness[] = entities
    .flatMap((b, at) =>
      entities.slice(0, Math.min(at, MOST_PARTNERS)).flatMap((a) => {
        const found = weigh(scoring, groupOf(a), groupOf(b));
        return found && found.score >= SCORE.possible ? { pair: [a, b] as const, ...found } : [];
      }),
    )
    .sort((a, b) => b.score - a.score);
  const pairsOf = new Map<KnownEntity, Likeness[]>();
  for (const likeness of pairs) for (const entity of likeness.pair) append(pairsOf, entity, likeness);
  const areApart = (a: Group, b: Group): boolean =>
    a.members.some((one) => b.members.some((other) => apart(one, other)));
  const fits = (a: Side<Parsed>, b: Side<Parsed>): boolean => (weigh(scoring, a, b)?.score ?? 0) >= least;

  const joins: Likeness[] = [];
  const unsure: Likeness[] = [];
  for (const likeness of pairs) {
    const [a, b] = likeness.pair.map(groupOf) as [Group, Group];
    if (a === b) continue;
    const union = { ...joined(a, b), members: [...a.members, ...b.members] };
    // If joining these two would rule out an equally good join with a third, choosing between them would be a guess.
    const hasRival = (): boolean =>
      likeness.pair.some((entity) =>
        pairsOf.get(entity)?.some(({ pair, score }) => {
          const rival = groupOf(pair[0] === entity ? pair[1] : pair[0]);
          return score >= likeness.score && rival !== a && rival !== b && !fits(union, rival);
        }),
      );
    if (likeness.score >= least && fits(a, b) && !areApart(a, b) && !hasRival()) {
      for (const member of union.members) groups.set(member, union);
      joins.push(likeness);
    } else {
      const isGuess = likeness.score >= least;
      unsure.push(
        isGuess
          ? { ...likeness, score: SCORE.plausible, reason: `${likeness.reason}, but another fits too` }
          : likeness,
      );
    }
  }
  const doubts = unsure.filter(({ pair: [a, b] }) => groupOf(a) !== groupOf(b) && !apart(a, b));
  return { joins, doubts };
}
