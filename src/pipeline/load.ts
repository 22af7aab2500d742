// The second step: everything that deciding may look at is read into the planner, so that deciding reads nothing.

import { isUuid } from "../model/authority.js";
import { disputedKey, identifierKey } from "../model/keys.js";
import type { ItemRef } from "../model/stored/ref.js";
import { matcherFor } from "../resolve/matching/matchers.js";
import { withDescendants } from "../resolve/mentions/mention.js";
import { namesOf } from "../resolve/people/namesakes.js";
import { addTermsOfNames, termsOfValues } from "../resolve/people/terms.js";
import type { Change } from "../resolve/plan/change.js";
import { disputableKeys } from "../resolve/plan/disputes.js";
import type { Planner } from "../resolve/plan/planner.js";
import type { Db } from "../store/database.js";
import { selectItems } from "../store/load-items.js";
import type { Installation } from "./installation.js";
import { loadClues, loadCounts, loadMergeable } from "./load-entities.js";
import type { Prepared } from "./prepare.js";
import { changeOf } from "./prepare.js";

/** Loads what a batch needs, and returns its changes. */
export async function load(
  { hooks, fillers, registries }: Installation,
  db: Db,
  planner: Planner,
  batch: readonly Prepared[],
): Promise<Change[]> {
  const changes = batch.map(({ change }) => change);
  const toDecide = (): Change[] => changes.filter(({ isRepeat }) => !isRepeat);
  await loadItems(db, planner, toDecide());

  // The batch was prepared without the lock, and a supplement may have changed since. Those items are prepared again.
  const stale = batch.filter(({ change }) => (planner.item(change)?.enriched ?? undefined) !== change.enriched);
  if (stale.length > 0) {
    const supplementOf = await hooks.supplements.read(
      db,
      stale.map(({ change }) => change),
    );
    await registries.read(db, stale, (one, registries) => {
      const { row, policy, change } = one;
      changes[batch.indexOf(one)] = changeOf(row, { policy, fillers, registries }, supplementOf(change));
    });
  }

  await loadCandidates(db, planner, toDecide());
  return changes;
}

export async function loadItems(db: Db, planner: Planner, refs: readonly ItemRef[]): Promise<void> {
  if (refs.length > 0) for (const item of await selectItems(db, refs)) planner.loadItem(item);
}

/** Loads the entities that these items link to or could link to, and the evidence about the researchers among them. */
export async function loadCandidates(
  db: Db,
  planner: Planner,
  subjects: readonly (ItemRef & Pick<Change, "content" | "reset">)[],
): Promise<void> {
  const { known } = planner;
  const items = subjects.flatMap((ref) => planner.item(ref) ?? []);
  const links = items.flatMap((item) => item.links);
  const mentions = subjects.flatMap(({ content }) => withDescendants(content?.mentions ?? []));
  const keys = new Set(subjects.flatMap(keysOfProfile));
  const former = [...items, ...subjects.flatMap(({ reset }) => reset ?? [])].flatMap((one) => one.former);
  const ids = new Set(former.flatMap(({ entity }) => entity ?? []));
  const aliases = new Set(links.flatMap(({ alias }) => alias ?? []));
  for (const mention of mentions) {
    if (mention.skip) continue;
    const { match, entity: type } = mention.policy;
    if (match !== "never") keys.add(mention.nameKey);
    if (match === "evidence") for (const key of matcherFor(type).lookupKeys(mention)) keys.add(key);
    for (const key of mention.identifiers) keys.add(key);
    for (const key of disputableKeys(mention)) keys.add(disputedKey(key));
    if (mention.authority.key && isUuid(mention.authority.key)) ids.add(mention.authority.key);
  }
  await loadMergeable(db, planner, {
    keys: [...keys].filter((key) => known.asksFor(key)),
    ids: [...ids].filter((id) => !known.get(id)),
    aliases: [...aliases].filter((id) => !known.alias(id)),
  });

  const weighed = [...links, ...mentions].filter(({ clues }) => clues !== null);
  if (weighed.length === 0) return;
  const inReach = new Set([
    ...[...keys].flatMap((key) => known.candidates(key)),
    ...[...ids].flatMap((id) => known.follow(id) ?? []),
    ...[...aliases].flatMap((id) => known.alias(id)?.entity ?? []),
  ]);
  const researchers = [...inReach].filter(({ type }) => type === "researcher");
  await loadClues(db, planner.evidence, researchers, items);
  await loadCounts(db, planner.evidence.corpus, addTermsOfNames(termsOfValues(weighed), researchers.flatMap(namesOf)));
}

/** A profile goes to the entities that have its identifier, and may show that they have further ones. */
function keysOfProfile({ kind, repository, externalId, content }: ItemRef & Pick<Change, "content">): string[] {
  if (kind !== "profile") return [];
  const further = content?.namings.flatMap(({ identifiers }) => identifiers) ?? [];
  return [identifierKey({ scheme: repository, id: externalId }), ...further];
}
