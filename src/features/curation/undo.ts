import { groupBy } from "../../model/collections.js";
import type { Decision } from "../../model/decision.js";
import { InputError, NotFoundError } from "../../model/errors.js";
import type { Effect, ReplacedLink } from "../../model/stored/effect.js";
import { isInUse } from "../../model/stored/entity.js";
import { refKey } from "../../model/stored/ref.js";
import type { Installation } from "../../pipeline/installation.js";
import { restoreFacts } from "../../resolve/plan/effect.js";
import { merge, unmerge } from "../../resolve/plan/merge.js";
import { restoreLinks } from "../../resolve/plan/move-links.js";
import { markUndone, overridingDecision, readDecision } from "../../store/decisions.js";
import { holdApart, releaseApart } from "../../store/merges.js";
import { unpinRorId } from "../ror/pin.js";
import { withdrawRulings } from "../works/rulings.js";
import { authorName } from "./decide.js";
import { atDesk, type Decided, type Desk } from "./desk.js";

/** Takes a decision back. What has happened since stays, and goes with the entity that it belongs to. */
export function undo(installation: Installation, id: number, by: string): Promise<Decided> {
  const author = authorName(by);
  return atDesk(installation, async (desk) => {
    const { db } = desk;
    const found = Number.isInteger(id) && id > 0 && id < 2 ** 31 ? await readDecision(db, id) : undefined;
    if (!found) throw new NotFoundError(`There is no decision ${id}.`);
    const { decision, effect } = found;
    if (decision.undoneAt) throw new InputError(`Decision ${id} was undone already, by ${decision.undoneBy}.`);
    const later = effect.links && (await overridingDecision(db, id));
    if (later)
      throw new InputError(`Decision ${later} has since moved a link that decision ${id} set. Undo that one first.`);

    await takeBack(desk, decision, effect);
    await markUndone(db, id, author);
    await releaseApart(db, id);
    await withdrawRulings(desk.transaction, id);
    const [keep, other] = decision.entities;
    // Undoing an automatic merge holds the pair apart, or the second pass would merge them again.
    if (decision.author === null && keep && other) await holdApart(db, keep, other, id);
    return id;
  });
}

/** Reverses what a decision did, and makes the blocks of its entities due. It records nothing. */
export async function takeBack(desk: Desk, { id, kind, entities: ids }: Decision, effect: Effect): Promise<void> {
  const { known } = desk.planner;
  const survivors = [];
  for (const entity of ids) survivors.push(await desk.entity(entity));
  const [first, ...others] = ids.flatMap((entity) => known.get(entity) ?? []);
  if (kind === "merge") for (const other of others) unmerge(known, other);
  if (effect.replacedPins) await unpinRorId(desk, id, ids, effect.replacedPins);
  for (const replaced of groupBy(effect.links ?? [], ({ item }) => refKey(item)).values())
    await putLinksBack(desk, replaced, id);

  const [splitOff] = others;
  const origin = first && known.follow(first.id);
  if (kind === "split" && origin && splitOff && !splitOff.mergedInto && origin !== splitOff) {
    // Entity ids must stay valid, so the entity that the split made is merged back, with its new links, not deleted.
    if (!isInUse(splitOff)) known.replaceDormant(splitOff, []);
    merge(known, origin, splitOff);
  }
  restoreFacts(known, effect.entities ?? []);
  for (const entity of [...survivors, ...others]) {
    known.renameIfUnsaid(entity);
    desk.planner.touch(entity);
  }
}

async function putLinksBack(desk: Desk, replaced: readonly ReplacedLink[], decision: number): Promise<void> {
  const [first] = replaced;
  const found = first && (await desk.item(first.item));
  if (!found) return;
  for (const { alias } of replaced) if (alias) await desk.entity(alias.home);
  restoreLinks(desk.planner, found.item, replaced, decision);
  const outdated = found.item.arrival !== first.arrival || replaced.some(({ link }) => link.basis === "waiting");
  if (outdated || found.mentions.some(({ children }) => children.length > 0)) desk.toRelink.push(first.item);
}
