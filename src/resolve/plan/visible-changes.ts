import { identifierKey } from "../../model/keys.js";
import { sameLink } from "../../model/stored/link.js";
import type { Registry } from "./known-entities.js";
import type { ItemChange, Plan } from "./planner.js";

/** What a reader may see differently after a plan. It errs on the side of too much. */
export interface VisibleChanges {
  readonly entities: ReadonlySet<string>;
  /** Items whose links changed or that were deleted, and profiles or rows whose pointers did. */
  readonly items: ReadonlySet<number>;
  /** Aliases that went to another entity, and with them links that the plan has not loaded. */
  readonly movedAliases: readonly number[];
}

export function visibleChanges(
  { entities, items }: Pick<Plan, "entities" | "items">,
  registry: Registry,
  edited: Iterable<string>,
): VisibleChanges {
  const changed = new Set(edited);
  const movedAliases: number[] = [];
  for (const { before, after } of entities) {
    const old = before?.aliases ?? [];
    const sameAliases = old.length === after.aliases.length && old.every(({ id }, at) => id === after.aliases[at]?.id);
    if (!sameAliases || before?.name !== after.name || before.status !== after.status) changed.add(after.id);
    if (!sameAliases)
      movedAliases.push(...old.filter(({ id }) => (registry.alias(id)?.entity ?? after) !== after).map(({ id }) => id));
  }

  const relinked = new Set<number>();
  // A link that has gone may have taken its alias along, so that only the entity's earlier state knows it.
  let owners: Map<number, string> | undefined;
  const ownerOf = (alias: number): string | undefined => {
    const present = registry.alias(alias)?.entity.id;
    if (present) return present;
    owners ??= new Map(
      entities.flatMap(({ before, after }) => (before?.aliases ?? []).map(({ id }) => [id, after.id] as const)),
    );
    return owners.get(alias);
  };
  for (const change of items) {
    const { before, after } = change;
    const linksChanged = !haveSameLinks(change);
    if (linksChanged || (before?.body && after.body === null)) relinked.add(after.id);
    if (after.kind === "profile" && (linksChanged || before?.body !== after.body)) {
      for (const { id } of registry.withKey(identifierKey({ scheme: after.repository, id: after.externalId })))
        changed.add(id);
    }
    // An item's dates decide whose values count as the newest.
    if (!linksChanged && before?.issued === after.issued && before.modified === after.modified) continue;
    for (const { alias, fills } of [...(before?.links ?? []), ...after.links]) {
      const owner = alias !== null && fills !== null && ownerOf(alias);
      if (owner) changed.add(owner);
    }
  }
  return { entities: changed, items: relinked, movedAliases };
}

function haveSameLinks({ before, after }: ItemChange): boolean {
  const old = before?.links ?? [];
  if (old.length !== after.links.length) return false;
  const byPosition = new Map(old.map((link) => [`${link.place} ${link.field}`, link]));
  return after.links.every((link) => {
    const stored = byPosition.get(`${link.place} ${link.field}`);
    return stored !== undefined && sameLink(stored, link);
  });
}
