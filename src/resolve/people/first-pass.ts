import { conflictingKey, distinguishing, keyLabel } from "../../model/keys.js";
import { identifiersOf, isInUse, type KnownEntity } from "../../model/stored/entity.js";
import { counted } from "../../model/text.js";
import { written } from "../../names/people/written-name.js";
import { matchByName } from "../matching/by-name.js";
import type { Candidates } from "../matching/candidates.js";
import type { Scene } from "../matching/matcher.js";
import type { Match, Taken, Verdict } from "../matching/verdict.js";
import type { Mention } from "../mentions/mention.js";
import { ClueSummary } from "./clue-summary.js";
import { CLEAR_LEAD, describe, isTooClose, type Judgement, judge, SURE } from "./judgement.js";
import { compareNames, type NameLikeness, namesOf } from "./namesakes.js";
import { weigh } from "./weigh.js";

export interface Namesake {
  readonly entity: KnownEntity;
  readonly name: NameLikeness;
}

type Candidate = Namesake & Judgement;

/** Extra log odds asked of a name that needs evidence: a wrong link stays, but a duplicate can be merged later. */
const CAUTION = 1;

/** The researchers whose names fit a mention's. */
function namesakesOf(mention: Mention, { known, evidence }: Scene): Namesake[] {
  const namesakes: Namesake[] = [];
  for (const entity of holdersOf(mention, known)) {
    const name = compareNames([mention.name], namesOf(entity), evidence.corpus);
    if (name) namesakes.push({ entity, name });
  }
  return namesakes;
}

function holdersOf({ name, nameKey }: Mention, known: Candidates): readonly KnownEntity[] {
  let holders = known.candidates(nameKey);
  for (const key of written(name).keys.lookup) {
    const more = known.candidates(key);
    if (more.some((entity, at) => entity !== holders[at])) holders = [...new Set([...holders, ...more])];
  }
  return holders;
}

/** Whether a name is rare and full enough to link without evidence, when only one researcher has it. */
function isEnough(name: NameLikeness, { policy }: Mention): boolean {
  return name.kind === "same" && !name.onlyInitials && name.odds >= SURE[policy.strictness];
}

export function matchResearcher(mention: Mention, scene: Scene, taken: Taken): Verdict {
  if (written(mention.name).parsed.isGroup) return matchByName(mention, scene.known, taken);
  const namesakes = namesakesOf(mention, scene);
  if (namesakes.length === 0) return { reason: "no other has a name that fits" };

  const free = namesakes.filter(({ entity }) => !taken.has(entity));
  if (free.length === 0) return { reason: "the namesake is another person in the same list" };

  const conflicts = free.map(({ entity }) => conflictingKey(mention.identifiers, identifiersOf(entity)));
  const possible = free.filter((_, at) => !conflicts[at]);
  const [only] = possible;
  if (!only) return { reason: `the namesake has a different ${keyLabel(conflicts[0] ?? "")}` };
  if (possible.length === 1 && isInUse(only.entity) && isEnough(only.name, mention))
    return { entity: only.entity, basis: "evidence", reason: describe(only) };

  const inUse = possible.filter(({ entity }) => isInUse(entity));
  const verdict = choose(mention, inUse, scene);
  return verdict.entity ? verdict : (revive(mention, possible) ?? verdict);
}

function choose(mention: Mention, namesakes: readonly Namesake[], scene: Scene): Verdict {
  const { evidence } = scene;
  const summary = new ClueSummary(mention.clues === null ? [] : [{ clues: mention.clues }]);
  const sure = SURE[mention.policy.strictness];
  const [best, ...others] = namesakes
    .map(({ entity, name }): Candidate => {
      const weighing = weigh(summary, evidence.summaryOf(entity), [mention.name], evidence.corpus);
      return { entity, name, evidence: weighing, odds: judge(name, weighing).odds };
    })
    .sort((a, b) => b.odds - a.odds || (a.entity.id < b.entity.id ? -1 : 1));
  if (!best || best.odds < sure + (best.name.odds >= sure ? 0 : CAUTION))
    return { reason: tooLittle(best, namesakes.length) };

  const rivals = others.filter((other) => isTooClose(best, other) && areRivals(best, other, sure, scene));
  const chosen = rivals.length === 0 ? best : gatheringPlace(mention, [best, ...rivals]);
  if (!chosen) return { reason: `${rivals.length + 1} researchers fit equally well, and nothing says which is meant` };
  const remark = rivals.length > 0 ? `; ${rivals.length + 1} have it, and only this one has no identifier` : "";
  return { entity: chosen.entity, basis: "evidence", reason: describe(chosen) + remark };
}

/** Whether two close candidates may be two people. If not, either will do, as the second pass should merge them. */
function areRivals(best: Candidate, other: Candidate, sure: number, { evidence }: Scene): boolean {
  return (
    (other.name.odds >= sure && best.evidence.weight < CLEAR_LEAD) ||
    conflictingKey(identifiersOf(best.entity), identifiersOf(other.entity)) !== undefined ||
    !compareNames(namesOf(best.entity), namesOf(other.entity), evidence.corpus) ||
    evidence.listedTogether(best.entity, other.entity)
  );
}

/** Breaks a tie for a rare name without an identifier: the one candidate that has none. Else each repeat adds one. */
function gatheringPlace(mention: Mention, tied: readonly Candidate[]): Candidate | undefined {
  const [only, ...others] = tied.filter(({ entity }) => !isIdentified(identifiersOf(entity)));
  return only && others.length === 0 && !isIdentified(mention.identifiers) && isEnough(only.name, mention)
    ? only
    : undefined;
}

/** Links to an orphan by name alone, since it has no evidence. If it has an identifier, the name must be rare. */
function revive(mention: Mention, namesakes: readonly Namesake[]): Match | undefined {
  const [only, ...others] = namesakes.filter(
    ({ name }) => name.kind === "same" || name.odds >= SURE[mention.policy.strictness],
  );
  if (!only || others.length > 0 || isInUse(only.entity)) return undefined;
  if (only.name.odds < SURE[mention.policy.strictness] && isIdentified(identifiersOf(only.entity))) return undefined;
  return { entity: only.entity, basis: "name", reason: `${describe(only)}; no other item links to this researcher` };
}

function isIdentified(identifiers: readonly string[]): boolean {
  return distinguishing(identifiers).length > 0;
}

function tooLittle(best: Candidate | undefined, count: number): string {
  if (!best) return "no researcher in use has a name that fits";
  const others = counted(count, "other whose name fits", "others whose names fit");
  if (best.name.onlyInitials) return `initials need evidence, and too little is shared with ${others}`;
  if (best.name.kind === "variant") return `a variant needs evidence, and too little is shared with ${others}`;
  return `the name is not rare, and too little is shared with ${others}`;
}
