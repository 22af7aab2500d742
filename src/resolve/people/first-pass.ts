import { conflictingKey, distinguishing, keyLabel } from "../../model/keys.js";
import { identifiersOf, isInUse, type KnownEntity } from "../../model/stored/entity.js";
import { counted } from "../../model/text.js";
import { written } from "../../names/people/written-name.js";
import { matchByName } from "../matching/by-name.js";
import type { Candidates } from "../matching/candidates.js";
import type { Scene } from "../matching/matcher.js";
import type { Match, Taken, Verdict } from "../matching/verdict.js";
import type { Mention } from "../mentions/mention.js";
import { employmentOf } from "../trusted/employment.js";
import { isTrusted } from "../trusted/match.js";
import { ClueSummary } from "./clue-summary.js";
import { yearIn } from "./clues.js";
import { Cluster } from "./cluster.js";
import { Crowd } from "./crowd.js";
import { describe, describeName, hasGrounds, isTooClose, type Judgement, judge, SURE } from "./judgement.js";
import { compareNames, isRare, type NameLikeness, namesOf } from "./namesakes.js";
import type { Party } from "./party.js";
import { shortlist } from "./shortlist.js";

interface Namesake {
  readonly entity: KnownEntity;
  readonly name: NameLikeness;
}

interface Candidate extends Judgement {
  readonly cluster: Cluster;
}

/** The further log odds that the first pass asks for. Its links stay, while a duplicate can be merged later. */
const CAUTION = 2;
/** Papers this close in time raise no doubt about so rare a name. */
const NEAR_YEARS = 10;

const BY_IDENTIFIER = {
  apart: (a: KnownEntity, b: KnownEntity): boolean => conflictingKey(identifiersOf(a), identifiersOf(b)) !== undefined,
};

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

export function matchResearcher(mention: Mention, scene: Scene, taken: Taken): Verdict {
  if (written(mention.name).parsed.isGroup) return matchByName(mention, scene.known, taken);
  const namesakes = namesakesOf(mention, scene);
  if (namesakes.length === 0) return { reason: "no other has a name that fits" };

  const free = namesakes.filter(({ entity }) => !taken.has(entity));
  if (free.length === 0) return { reason: "the namesake is another person in the same list" };

  const conflicts = free.map(({ entity }) => conflictingKey(mention.identifiers, identifiersOf(entity)));
  const possible = free.filter((_, at) => !conflicts[at]);
  if (possible.length === 0) return { reason: `the namesake has a different ${keyLabel(conflicts[0] ?? "")}` };
  const [only] = possible;
  if (only && namesakes.length === 1 && isBeyondDoubt(mention, only, scene))
    return { entity: only.entity, basis: "evidence", reason: describeName(only.name) };

  const verdict = choose(mention, candidatesAmong(mention, possible, namesakes, scene), possible.length, scene);
  return verdict.entity ? verdict : (revive(possible) ?? verdict);
}

/** Most mentions are a full name that one in a million has, and whose one bearer was writing at the time. Those need not be scored. */
function isBeyondDoubt({ clues }: Mention, { entity, name }: Namesake, { evidence }: Scene): boolean {
  if (name.kind !== "same" || name.onlyInitials || !isRare(name, "strict") || entity.aliases.some(isTrusted))
    return false;
  const [year, authorships] = [yearIn(clues ?? ""), evidence.authorshipsOf(entity)];
  const years = authorships.flatMap((one) => yearIn(one.clues) ?? []);
  if (year === null || years.length === 0) return authorships.length > 0;
  return years.some((other) => Math.abs(year - other) <= NEAR_YEARS);
}

/** The possible researchers in use, the likeliest first. The other namesakes only show how crowded the name is. */
function candidatesAmong(
  mention: Mention,
  possible: readonly Namesake[],
  namesakes: readonly Namesake[],
  scene: Scene,
): Candidate[] {
  const { corpus, scoring } = scene.evidence;
  const inUse = namesakes.filter(({ entity }) => isInUse(entity)).map(({ entity }) => new Cluster(entity, scene));
  const where = { corpus, crowd: new Crowd(inUse), isSecondPass: false };
  const names = new Map(possible.map(({ entity, name }) => [entity, name]));
  const ours = partyOf(mention, scene);
  return shortlist(
    ours,
    inUse.filter(({ entity }) => names.has(entity)),
  )
    .flatMap((cluster) => {
      const name = names.get(cluster.entity);
      return name ? { cluster, ...judge(ours, cluster, name, where, scoring) } : [];
    })
    .sort((a, b) => b.odds - a.odds || (a.cluster.entity.id < b.cluster.entity.id ? -1 : 1));
}

function partyOf(mention: Mention, { known }: Scene): Party {
  const { name, clues } = mention;
  const isStaff = isTrusted(mention);
  return {
    of: mention,
    names: [name],
    works: isStaff ? 0 : 1,
    summary: new ClueSummary(clues === null || isStaff ? [] : [{ clues }]),
    employment: isStaff ? employmentOf([mention], known) : undefined,
  };
}

function choose(mention: Mention, candidates: readonly Candidate[], fitting: number, scene: Scene): Verdict {
  const [best, ...others] = candidates;
  if (!best || !isSure(mention, best, fitting)) return { reason: tooLittle(best, fitting) };

  const rivals = others.filter((other) => isTooClose(best, other) && areRivals(best, other, scene));
  const chosen = rivals.length === 0 ? best : gatheringPlace(mention, [best, ...rivals]);
  if (!chosen) return { reason: `${rivals.length + 1} researchers fit equally well, and nothing says which is meant` };
  const remark = rivals.length > 0 ? `; ${rivals.length + 1} have it, and only this one has no identifier` : "";
  return { entity: chosen.cluster.entity, basis: "evidence", reason: describe(chosen) + remark };
}

function isSure(mention: Mention, best: Candidate, fitting: number): boolean {
  const { name, odds, presumption } = best;
  const { strictness } = mention.policy;
  // A later row may fit a shorter form of the name too, so the second pass decides once the whole list is there.
  if (isTrusted(mention) && (name.onlyInitials || name.kind !== "same")) return false;
  // With a rare name that one researcher has, or that one member of staff fits, later items would show nothing new.
  const isPlain = name.onlyInitials ? presumption && isRare(name) : presumption || (fitting === 1 && isRare(name));
  return odds >= SURE[strictness] + (isPlain ? 0 : CAUTION) && hasGrounds(best, strictness);
}

/** Whether two close candidates must be two people. If not, either will do, as the second pass should merge them. */
function areRivals({ cluster: a }: Candidate, { cluster: b }: Candidate, { evidence }: Scene): boolean {
  return !compareNames(a.names, b.names, evidence.corpus) || a.isApartFrom(b, BY_IDENTIFIER);
}

/** Breaks a tie for a rare name without an identifier: the one candidate that has none. Else each repeat adds one. */
function gatheringPlace(mention: Mention, tied: readonly Candidate[]): Candidate | undefined {
  const [only, ...others] = tied.filter(({ cluster }) => !isIdentified(identifiersOf(cluster.entity)));
  const isEnough = only?.name.kind === "same" && !only.name.onlyInitials && isRare(only.name);
  return isEnough && others.length === 0 && !isIdentified(mention.identifiers) ? only : undefined;
}

/** Links to an orphan by name alone, since it has no evidence. If it has an identifier, the name must be rare. */
function revive(namesakes: readonly Namesake[]): Match | undefined {
  const [only, ...others] = namesakes.filter(({ name }) => name.kind === "same" || isRare(name));
  if (!only || others.length > 0 || isInUse(only.entity)) return undefined;
  if (!isRare(only.name) && isIdentified(identifiersOf(only.entity))) return undefined;
  const reason = `${describeName(only.name)}; no other item links to this researcher`;
  return { entity: only.entity, basis: "name", reason };
}

function isIdentified(identifiers: readonly string[]): boolean {
  return distinguishing(identifiers).length > 0;
}

function tooLittle(best: Candidate | undefined, count: number): string {
  if (!best) return "no researcher in use has a name that fits";
  const others = counted(count, "other whose name fits", "others whose names fit");
  if (best.features.decadesApart > 0) return "the namesake's works are from another time";
  if (best.name.onlyInitials) return `initials need evidence, and too little is shared with ${others}`;
  if (best.name.kind === "variant") return `a variant needs evidence, and too little is shared with ${others}`;
  return `${isRare(best.name) ? "" : "the name is not rare, and "}too little is shared with ${others}`;
}
