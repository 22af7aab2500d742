import type { CuratedValue } from "../../model/decision.js";
import type { Visibility } from "../../model/entity.js";
import {
  CHOSEN,
  isInUse,
  type KnownEntity,
  type Naming,
  type StoredAlias,
  type StoredEntity,
} from "../../model/stored/entity.js";
import type { StoredLink } from "../../model/stored/link.js";
import type { ItemRef } from "./change.js";
import type { Registry } from "./known-entities.js";

/** What a decision does, and what undoing it needs. It is stored as JSON. */
export interface Effect {
  readonly entities?: readonly EntityEffect[];
  readonly links?: readonly ReplacedLink[];
  readonly edit?: PropertyEdit;
  /** For a merge: the evidence, when a machine made it, and whether that was an identifier. */
  readonly reason?: string;
  readonly certain?: boolean;
}

type Facts = Pick<StoredEntity, "name" | "named" | "draft">;

interface EntityEffect {
  readonly id: string;
  readonly before: Facts;
  readonly after: Facts;
  /** An orphan's names and identifiers, which it loses when it gets links or is merged. */
  readonly dormant: readonly StoredAlias[];
  /** How its links named it. Once merged, it can lose all of these without becoming an orphan that would keep them. */
  readonly namings: readonly Naming[];
}

export interface ReplacedLink {
  readonly item: ItemRef;
  /** The state of the item to which the link belonged. */
  readonly arrival: number;
  readonly link: StoredLink;
  readonly alias: StoredAlias | null;
}

export type PropertyEdit =
  | {
      readonly property: string;
      readonly values: readonly (CuratedValue & { readonly visibility: Visibility })[];
      readonly replaces?: readonly string[] | undefined;
    }
  | { readonly property: string; readonly visibility: Visibility; readonly value?: string | undefined };

/** Runs a change to some entities, and notes what it did to each. */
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
export function restoreFacts(registry: Registry, effects: readonly EntityEffect[]): void {
  for (const effect of effects) {
    const { id, before, after } = effect;
    const entity = registry.get(id);
    if (!entity) continue;
    if (entity.name === after.name && entity.named === after.named)
      registry.change(entity, { name: before.name, named: before.named });
    if (entity.draft === after.draft) registry.change(entity, { draft: before.draft });
    if (!entity.mergedInto) restoreAliases(registry, entity, effect);
    registry.indexChosenName(entity);
  }
}

function restoreAliases(registry: Registry, entity: KnownEntity, { before, dormant, namings }: EntityEffect): void {
  if (entity.aliases.every(({ via }) => via === CHOSEN)) {
    // Whatever it has been called since came from the links of another.
    for (const naming of namings) registry.release(registry.use(entity, naming));
    if (!entity.named) registry.change(entity, { name: before.name });
  }
  if (dormant.length > 0 && !isInUse(entity)) registry.replaceDormant(entity, dormant);
  registry.settle(entity);
  registry.renameIfUnsaid(entity);
}

export function asStored({ id, name, qualifier, identifiers, home, via, uses }: StoredAlias): StoredAlias {
  return { id, name, qualifier, identifiers, home, via, uses };
}

function factsOf({ name, named, draft }: Facts): Facts {
  return { name, named, draft };
}
