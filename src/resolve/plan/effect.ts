import type { EntityEffect, Facts } from "../../model/stored/effect.js";
import { CHOSEN, isInUse, type KnownEntity, type StoredAlias } from "../../model/stored/entity.js";
import type { KnownEntities } from "./known-entities.js";

/** Runs `change`, and returns each entity's state before and after it, which an undo needs. */
export function watching(entities: readonly KnownEntity[], change: () => void): EntityEffect[] {
  const noted = entities.map((entity) => ({
    entity,
    before: factsOf(entity),
    dormant: isInUse(entity) ? [] : entity.aliases.map(asStored),
    namings: entity.aliases
      .filter(({ uses, home }) => uses > 0 && home === entity.id)
      .map(({ name, qualifier, identifiers }) => ({ name, qualifier, identifiers })),
  }));
  change();
  return noted.map(({ entity, ...past }) => ({ id: entity.id, ...past, after: factsOf(entity) }));
}

/** Puts back each fact that the decision changed and that nothing has changed since. */
export function restoreFacts(known: KnownEntities, effects: readonly EntityEffect[]): void {
  for (const effect of effects) {
    const { id, before, after } = effect;
    const entity = known.get(id);
    if (!entity) continue;
    if (entity.name === after.name && entity.named === after.named)
      known.change(entity, { name: before.name, named: before.named });
    if (entity.draft === after.draft) known.change(entity, { draft: before.draft });
    if (!entity.mergedInto) restoreAliases(known, entity, effect);
    known.indexChosenName(entity);
  }
}

function restoreAliases(known: KnownEntities, entity: KnownEntity, { before, dormant, namings }: EntityEffect): void {
  if (entity.aliases.every(({ via }) => via === CHOSEN)) {
    // The entity lost all its aliases while it was merged, so it gets back those from before, and its name.
    for (const naming of namings) known.release(known.use(entity, naming));
    if (!entity.named) known.change(entity, { name: before.name });
  }
  if (dormant.length > 0 && !isInUse(entity)) known.replaceDormant(entity, dormant);
  known.tidy(entity);
  known.renameIfUnsaid(entity);
}

export function asStored({ id, name, qualifier, identifiers, home, via, uses }: StoredAlias): StoredAlias {
  return { id, name, qualifier, identifiers, home, via, uses };
}

function factsOf({ name, named, draft }: Facts): Facts {
  return { name, named, draft };
}
