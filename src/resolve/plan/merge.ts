import type { KnownEntity } from "../../model/stored/entity.js";
import { matcherFor } from "../matching/matchers.js";
import type { Registry } from "./known-entities.js";

/** Moves an entity's aliases, and so its links and all that they say, to another. Each alias remembers its home. */
export function merge(registry: Registry, keep: KnownEntity, other: KnownEntity): void {
  for (const alias of [...other.aliases]) registry.place(alias, keep);
  registry.change(other, { mergedInto: keep.id });
  registry.change(keep, { draft: keep.draft && other.draft });
  registry.settle(keep);
}

/** A machine's merge also takes the fuller name. A curator has chosen which name to keep. */
export function mergeAutomatically(registry: Registry, keep: KnownEntity, other: KnownEntity): void {
  if (!keep.named && matcherFor(keep.type).isFuller(other.name, keep.name)) registry.change(keep, { name: other.name });
  merge(registry, keep, other);
}

/** Gives a merged entity back its aliases, and those of the entities that had been merged into it. */
export function unmerge(registry: Registry, other: KnownEntity): void {
  const survivor = registry.follow(other.id);
  if (!survivor || survivor === other) return;
  const comesFromOther = (id: string | null | undefined): boolean =>
    !!id && (id === other.id || comesFromOther(registry.get(id)?.mergedInto));
  for (const alias of survivor.aliases.filter(({ home }) => comesFromOther(home))) registry.place(alias, other);
  registry.change(other, { mergedInto: null });
  registry.change(survivor, {});
}

/** Which of two entities a machine keeps: one that a curator has named or approved, else the older. */
export function inOrderOfKeeping(a: KnownEntity, b: KnownEntity): [keep: KnownEntity, other: KnownEntity] {
  const standing = ({ named, draft }: KnownEntity): number => (named ? 2 : 0) + (draft ? 0 : 1);
  return standing(a) > standing(b) || (standing(a) === standing(b) && a.id < b.id) ? [a, b] : [b, a];
}
