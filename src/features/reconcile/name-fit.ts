import type { KnownEntity } from "../../model/stored/entity.js";
import { SCORE } from "../../names/resemblance.js";
import type { Scene } from "../../resolve/matching/matcher.js";
import { MATCHED_TYPES, matcherFor } from "../../resolve/matching/matchers.js";
import type { Mention } from "../../resolve/mentions/mention.js";
import { describeName } from "../../resolve/people/judgement.js";
import { compareNames, isRare, namesOf } from "../../resolve/people/namesakes.js";
import { isTrusted } from "../../resolve/trusted/match.js";

/** How well a name fits an entity, by its type's matcher. */
export interface NameFit {
  /** `enough` is a sure match if nothing else fits, `good` is one if a fact also agrees, and `weak` never is. */
  readonly grade: "enough" | "good" | "weak";
  /** From 0 to 100. */
  readonly score: number;
  readonly reason: string;
}

export function fitName(mention: Mention, entity: KnownEntity, scene: Scene): NameFit | undefined {
  if (entity.type !== mention.policy.entity) return undefined;
  if (entity.type === "researcher") return fitPerson(mention, entity, scene);
  const isEqual = entity.aliases.some(({ keys }) => keys.includes(mention.nameKey));
  if (!MATCHED_TYPES.includes(entity.type))
    return isEqual ? { grade: "enough", score: 90, reason: "same name" } : undefined;

  const rules = { strictness: "strict", apart: () => false } as const;
  const { joins, doubts } = matcherFor(entity.type).compare([entity, standIn(mention)], scene, rules);
  const [likeness] = [...joins, ...doubts];
  if (!likeness) return isEqual ? { grade: "weak", score: 35, reason: "same name, in another setting" } : undefined;
  const { score, reason } = likeness;
  const grade = score >= SCORE.sure ? "enough" : score >= SCORE.likely ? "good" : "weak";
  return { grade, score: Math.round(score * 90), reason };
}

/** A temporary entity with the mention's name, so that a matcher can compare it with stored ones. */
export function standIn({ name, qualifier, nameKey, policy }: Mention): KnownEntity {
  const entity: KnownEntity = {
    id: "",
    type: policy.entity,
    name,
    named: false,
    status: "active",
    draft: false,
    mergedInto: null,
    aliases: [],
  };
  const naming = { name, qualifier, identifiers: [] };
  entity.aliases.push({ ...naming, id: 0, home: "", via: null, uses: 1, entity, isOutdated: false, keys: [nameKey] });
  return entity;
}

function fitPerson(mention: Mention, entity: KnownEntity, { evidence }: Scene): NameFit | undefined {
  const name = compareNames([mention.name], namesOf(entity), evidence.corpus);
  if (!name) return undefined;
  const reason = describeName(name);
  if (name.onlyInitials) return { grade: "weak", score: name.kind === "same" ? 55 : 50, reason };
  if (name.kind === "fuller") return { grade: "good", score: 70, reason };
  if (name.kind !== "same") return { grade: "weak", score: 45, reason };
  // As when linking, a name that is not rare is enough for someone whom the institution lists.
  const isEnough = isRare(name) || entity.aliases.some(isTrusted);
  return isEnough ? { grade: "enough", score: 85, reason } : { grade: "good", score: 80, reason };
}
