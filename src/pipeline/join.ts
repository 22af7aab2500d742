import type { NewDecision } from "../model/stored/effect.js";
import type { KnownEntity } from "../model/stored/entity.js";
import type { Likeness } from "../resolve/matching/matcher.js";
import { watching } from "../resolve/plan/effect.js";
import { inOrderOfKeeping, mergeAutomatically } from "../resolve/plan/merge.js";
import type { Planner } from "../resolve/plan/planner.js";
import { Separations } from "../resolve/plan/separations.js";
import type { Db } from "../store/database.js";
import { addDecisions } from "../store/decisions.js";
import { readApart } from "../store/merges.js";

export async function loadSeparations(
  db: Db,
  { known }: Planner,
  entities: readonly KnownEntity[],
): Promise<Separations> {
  return new Separations(known, await readApart(db, [...new Set(entities.map(({ id }) => id))]));
}

/**
 * Merges a pair, or the entities that the two have become, unless something holds them apart. Only an identifier,
 * which makes it `certain`, joins two people of one list. Returns the decision to record.
 */
export function join(
  planner: Planner,
  separations: Separations,
  { pair, reason }: Likeness,
  certain: boolean,
): NewDecision | undefined {
  const { known } = planner;
  const [a, b] = pair.map(({ id }) => known.follow(id));
  if (!a || !b || a === b || separations.apart(a, b) || (!certain && separations.listedTogether(a, b)))
    return undefined;
  const [keep, other] = inOrderOfKeeping(a, b);
  const summary = `Merged "${other.name}" into "${keep.name}": ${reason}`;
  const entities = watching([keep, other], () => mergeAutomatically(known, keep, other));
  separations.joined(keep, other);
  planner.touch(keep);
  return { kind: "merge", author: null, summary, entities: [keep.id, other.id], effect: { entities, reason, certain } };
}

/** Merges the entities that a batch has shown to share an identifier. That cannot wait for a second pass. */
export async function joinByIdentifier(db: Db, planner: Planner): Promise<void> {
  const likenesses = planner.takeSharedIdentifiers();
  if (likenesses.length === 0) return;
  const separations = await loadSeparations(
    db,
    planner,
    likenesses.flatMap(({ pair }) => pair),
  );
  await addDecisions(
    db,
    likenesses.flatMap((likeness) => join(planner, separations, likeness, true) ?? []),
  );
}
