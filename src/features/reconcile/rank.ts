import type { Entity } from "../../model/entity.js";
import { conflictingKey, isPublicIdentifier, keyLabel } from "../../model/keys.js";
import { identifiersOf, type KnownEntity } from "../../model/stored/entity.js";
import type { Scene } from "../../resolve/matching/matcher.js";
import { type FactFit, fitFacts, isTelling } from "./facts.js";
import { fitName, type NameFit } from "./name-fit.js";
import { type Inquiry, keysOf } from "./question.js";

/** An entity that a question's name or identifier leads to. */
export interface Lead {
  readonly id: string;
  readonly name?: NameFit | undefined;
  /** What identifies it, such as "ORCID iD". */
  readonly identifiedBy?: string | undefined;
  /** The kind of identifier of which it has another. */
  readonly conflict?: string | undefined;
}

export interface Candidate {
  readonly entity: Entity;
  /** From 0 to 100. */
  readonly score: number;
  readonly isSure: boolean;
  readonly reason: string;
}

type Weighed = Lead & FactFit & { readonly entity: Entity };

const WHOLE_SCORE = 40;
const FACT_SCORE = 8;

/** The entities that fit a question. Those that have its keys must have been loaded into `scene`. */
export function leadsFor(inquiry: Inquiry, scene: Scene): Lead[] {
  const { readings, wholes, identifiers, entityId, types } = inquiry;
  const named = entityId === undefined ? undefined : scene.known.follow(entityId);
  const holders = inquiryKeys(inquiry).flatMap((key) => scene.known.withKey(key));
  return [...new Set(named ? [named, ...holders] : holders)]
    .filter(({ type, status }) => types.includes(type) && (status === "active" || status === "draft"))
    .flatMap((entity) => {
      const held = identifiersOf(entity).filter(isPublicIdentifier);
      const [shared, conflict] = [identifiers.find((key) => held.includes(key)), conflictingKey(identifiers, held)];
      const identifiedBy = entity === named ? "id" : shared && keyLabel(shared);
      const name = bestFit(readings, entity, scene) ?? asWhole(bestFit(wholes, entity, scene));
      return name || identifiedBy
        ? { id: entity.id, name, identifiedBy, conflict: conflict && keyLabel(conflict) }
        : [];
    });
}

export function inquiryKeys({ readings, wholes, identifiers }: Inquiry): string[] {
  return [...identifiers, ...[...readings, ...wholes].flatMap(keysOf)];
}

/** The leads as candidates, the best first. At most one is sure. */
export function rank(
  inquiry: Inquiry,
  leads: readonly Lead[],
  entities: ReadonlyMap<string, Entity>,
  scene: Scene,
): Candidate[] {
  const weighed = leads.flatMap((lead): Weighed[] => {
    const entity = entities.get(lead.id);
    return entity ? [{ ...lead, entity, ...fitFacts(inquiry.facts, entity, scene) }] : [];
  });
  const sure = sureOne(inquiry, weighed);
  return weighed
    .map((one) => ({ entity: one.entity, score: scoreOf(one), isSure: one === sure, reason: reasonOf(one) }))
    .sort((a, b) => Number(b.isSure) - Number(a.isSure) || b.score - a.score || (a.entity.id < b.entity.id ? -1 : 1));
}

/** A client takes a sure answer without showing it to anyone, so any doubt means that there is none. */
function sureOne({ readings, hasBadIdentifier }: Inquiry, all: readonly Weighed[]): Weighed | undefined {
  if (hasBadIdentifier) return undefined;
  const [identified, another] = all.filter(({ identifiedBy }) => identifiedBy);
  // An identifier is sure only if the name fits too, or none is given: it may have been pasted into the wrong row.
  if (identified)
    return !another && !identified.conflict && (identified.name || readings.length === 0) ? identified : undefined;

  const namesakes = all.filter(({ name, conflict }) => name && name.grade !== "weak" && !conflict);
  const [only, rival] = namesakes.filter((one) => !isElsewhere(one));
  if (!only || rival || only.differing.length > 0) return undefined;
  const isSupported = only.agreeing.some(isTelling);
  // If a namesake exists, even one that the facts rule out, the name is not unique and needs a fact that agrees.
  const isAlone = all.every((one) => one === only || one.name?.grade === "weak");
  return isSupported || (isAlone && only.name?.grade === "enough") ? only : undefined;
}

function isElsewhere({ agreeing, differing }: FactFit): boolean {
  return differing.some(isTelling) && !agreeing.some(isTelling);
}

function scoreOf({ name, identifiedBy, conflict, agreeing, differing }: Weighed): number {
  if (identifiedBy && !conflict) return 100;
  const score = (name?.score ?? 50) + FACT_SCORE * (Math.sign(agreeing.length) - Math.sign(differing.length));
  return conflict ? Math.round(score / 4) : Math.min(score, 99);
}

function reasonOf({ name, identifiedBy, conflict, agreeing, differing }: Weighed): string {
  const same = [identifiedBy ?? [], agreeing].flat().map((what) => `same ${what}`);
  const different = [conflict ?? [], differing].flat().map((what) => `different ${what}`);
  return [name?.reason ?? [], same, different].flat().join(", ");
}

function bestFit(readings: Inquiry["readings"], entity: KnownEntity, scene: Scene): NameFit | undefined {
  return readings.flatMap((reading) => fitName(reading, entity, scene) ?? []).sort((a, b) => b.score - a.score)[0];
}

function asWhole(fit: NameFit | undefined): NameFit | undefined {
  return fit && { grade: "weak", score: Math.min(fit.score, WHOLE_SCORE), reason: "the institution that is named" };
}
