import { registeredName } from "../../model/stored/anchor.js";
import { hasSetName, type KnownEntity } from "../../model/stored/entity.js";
import { betterName, type KnownEntities } from "./known-entities.js";

/** Moves an entity's aliases, and so its links and all that they say, to another. Each alias remembers its home. */
export function merge(known: KnownEntities, keep: KnownEntity, other: KnownEntity): void {
  for (const alias of [...other.aliases]) known.place(alias, keep);
  known.change(other, { mergedInto: keep.id });
  known.change(keep, { draft: keep.draft && other.draft });
  known.tidy(keep);
}

/** An automatic merge also takes a trusted, a registered or a fuller name, unless the name of the entity that stays is set. */
export function mergeAutomatically(known: KnownEntities, keep: KnownEntity, other: KnownEntity): void {
  const name = hasSetName(other) ? other.name : (registeredName(other.aliases) ?? betterName(keep, other.name));
  if (!hasSetName(keep)) known.change(keep, { name });
  merge(known, keep, other);
}

/** Gives a merged entity back its aliases, and those of the entities that had been merged into it. */
export function unmerge(known: KnownEntities, other: KnownEntity): void {
  const survivor = known.follow(other.id);
  if (!survivor || survivor === other) return;
  const comesFromOther = (id: string | null | undefined): boolean =>
    !!id && (id === other.id || comesFromOther(known.get(id)?.mergedInto));
  for (const alias of survivor.aliases.filter(({ home }) => comesFromOther(home))) known.place(alias, other);
  known.change(other, { mergedInto: null });
  known.change(survivor, {});
}

/** Which entity an automatic merge keeps: one that a curator has named, else one that is no draft, else the older. */
export function inOrderOfKeeping(a: KnownEntity, b: KnownEntity): [keep: KnownEntity, other: KnownEntity] {
  const standing = ({ named, draft }: KnownEntity): number => (named ? 2 : 0) + (draft ? 0 : 1);
  return standing(a) > standing(b) || (standing(a) === standing(b) && a.id < b.id) ? [a, b] : [b, a];
}
