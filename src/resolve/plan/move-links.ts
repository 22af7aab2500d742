import { conflictingKey, isRorKey } from "../../model/keys.js";
import type { ReplacedLink } from "../../model/stored/effect.js";
import { type Alias, identifiersOf, isInUse, type KnownEntity } from "../../model/stored/entity.js";
import type { StoredItem } from "../../model/stored/item.js";
import type { StoredLink } from "../../model/stored/link.js";
import type { Mention } from "../mentions/mention.js";
import { asWritten } from "../orgunits/reconsider.js";
import { asStored } from "./effect.js";
import { asFormer } from "./past-links.js";
import type { Planner } from "./planner.js";
import { storedLink } from "./ruling.js";

/** A stored link, with the mention that it stands for today. */
export interface ChosenLink {
  readonly item: StoredItem;
  readonly link: StoredLink;
  readonly mention: Mention;
}

export interface CuratorsWord {
  readonly decision: number;
  readonly reason: string;
}

/** Points links at an entity, or at none, on a curator's word. Returns the links as they were. */
export function moveLinks(
  planner: Planner,
  chosen: readonly ChosenLink[],
  target: KnownEntity | undefined,
  { decision, reason }: CuratorsWord,
): ReplacedLink[] {
  const { known } = planner;
  const moves = chosen.map((one) => ({
    ...one,
    old: one.link.alias === null ? undefined : known.alias(one.link.alias),
  }));
  const replaced = moves.map(({ item: { kind, repository, externalId, arrival }, link, old }) => ({
    item: { kind, repository, externalId },
    arrival,
    link,
    alias: old ? asStored(old) : null,
  }));
  for (const { old } of moves) if (old) known.release(old);

  for (const { item, link, mention, old } of moves) {
    const founder = target !== undefined && (!isInUse(target) || (old?.entity === target && link.founder));
    const identifiers = target ? identifiersThatFollow(planner, (old ?? mention).identifiers, target) : [];
    // A registry's name goes with its id, or not at all.
    const naming = identifiers.some(isRorKey) ? mention : asWritten(mention);
    const alias = target && known.use(target, { ...naming, identifiers });
    const basis = alias ? "curator" : "skipped";
    planner.replaceLink(item, storedLink(mention, alias?.id ?? null, { basis, reason, founder, decision }));
  }
  for (const entity of new Set([target, ...moves.map(({ old }) => old?.entity)])) if (entity) known.tidy(entity);
  return replaced;
}

/** An identifier goes with its value unless other values hold it where it is, or it contradicts the new entity's. */
function identifiersThatFollow({ known }: Planner, keys: readonly string[], target: KnownEntity): string[] {
  const heldElsewhere = (key: string): boolean =>
    known
      .withKey(key)
      .some(
        (entity) =>
          entity !== target && entity.aliases.some((alias) => alias.uses > 0 && alias.identifiers.includes(key)),
      );
  const theirs = isInUse(target) ? identifiersOf(target) : [];
  return conflictingKey(keys, theirs) ? [] : keys.filter((key) => !heldElsewhere(key));
}

/** Takes a decision off an item's links, wherever they have moved, and puts back what it replaced. */
export function restoreLinks(
  planner: Planner,
  item: StoredItem,
  replaced: readonly ReplacedLink[],
  decision: number,
): void {
  const { known } = planner;
  const affected = new Set<KnownEntity>();
  const waiting = [...replaced];
  for (const link of item.links.filter((one) => one.decision === decision)) {
    const at = waiting.findIndex((old) => old.link.field === link.field && old.link.value === link.value);
    const [old] = waiting.splice(Math.max(at, 0), 1);
    if (!old) break;
    const present = link.alias === null ? undefined : known.alias(link.alias);
    if (present) known.release(present);
    const alias = reuse(planner, old);
    for (const one of [present, alias]) if (one) affected.add(one.entity);
    // An item that has changed since is decided again afterwards, and only the position has to be right until then.
    // The clues are today's, because the decision may have been stored by another version of the matcher.
    planner.replaceLink(item, {
      ...old.link,
      field: link.field,
      place: link.place,
      part: link.part,
      whole: link.whole,
      clues: link.clues,
      alias: alias?.id ?? null,
    });
  }
  const others = item.former.filter((link) => link.decision !== decision);
  if (others.length < item.former.length) {
    planner.replaceFormer(item, [
      ...others,
      ...waiting.flatMap(({ link, alias }) =>
        alias || link.decision !== null ? [asFormer(link, alias ?? undefined)] : [],
      ),
    ]);
  }
  for (const entity of affected) known.tidy(entity);
}

function reuse({ known }: Planner, { alias }: ReplacedLink): Alias | undefined {
  const entity = alias && known.follow(alias.home);
  if (!entity) return undefined;
  if (!known.alias(alias.id)) known.place({ ...alias, uses: 0 }, entity);
  return known.use(entity, alias, alias.home);
}
