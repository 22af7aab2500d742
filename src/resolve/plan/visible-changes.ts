import { identifierKey } from "../../model/keys.js";
import type { EntityChange } from "../../model/stored/entity.js";
import type { ItemChange, VisibleChanges } from "../../model/stored/item.js";
import { positionOf, sameLink } from "../../model/stored/link.js";
import type { KnownEntities } from "./known-entities.js";

export function visibleChanges(
  { entities, items }: { readonly entities: readonly EntityChange[]; readonly items: readonly ItemChange[] },
  known: KnownEntities,
  edited: Iterable<string>,
): VisibleChanges {
  const changed = new Set(edited);
  const movedAliases: number[] = [];
  for (const { before, after } of entities) {
    const old = before?.aliases ?? [];
    const sameAliases = old.length === after.aliases.length && old.every(({ id }, at) => id === after.aliases[at]?.id);
    if (!sameAliases || before?.name !== after.name || before.status !== after.status) changed.add(after.id);
    if (!sameAliases)
      movedAliases.push(...old.filter(({ id }) => (known.alias(id)?.entity ?? after) !== after).map(({ id }) => id));
  }

  const relinked = new Set<number>();
  // A link that has gone may have taken its alias along, so that only the entity's earlier state knows it.
  let owners: Map<number, string> | undefined;
  const ownerOf = (alias: number): string | undefined => {
    const present = known.alias(alias)?.entity.id;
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
      for (const { id } of known.withKey(identifierKey({ scheme: after.repository, id: after.externalId })))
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
  const byPosition = new Map(old.map((link) => [positionOf(link), link]));
  return after.links.every((link) => {
    const stored = byPosition.get(positionOf(link));
    return stored !== undefined && sameLink(stored, link);
  });
}
