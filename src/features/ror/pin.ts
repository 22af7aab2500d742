// A curator's word on an orgunit's ROR id. It is kept as an alias without links, the pin, which also holds a key for
// each way of writing whose id was overruled. resolve/orgunits/reconsider.ts sends the values with such a key there.
import type { DecisionRequest } from "../../model/decision.js";
import { InputError } from "../../model/errors.js";
import { parseIdentifier } from "../../model/identifiers.js";
import { conflictingKey, isRecordKey, isRorKey, refusalKey, rorKey } from "../../model/keys.js";
import { isPinned } from "../../model/stored/anchor.js";
import type { Pin } from "../../model/stored/effect.js";
import { identifiersOf, isInUse, type KnownEntity, type Naming } from "../../model/stored/entity.js";
import { loadEntities } from "../../pipeline/load-entities.js";
import { namingOf } from "../../resolve/orgunits/anchor.js";
import { overruledKeyOf } from "../../resolve/orgunits/reconsider.js";
import { watching } from "../../resolve/plan/effect.js";
import { merge, unmerge } from "../../resolve/plan/merge.js";
import { RECORD_WITH } from "../../resolve/ror/by-id.js";
import type { Desk } from "../curation/desk.js";
import type { Outcome } from "../curation/outcome.js";
import { itemsLinkedTo, laterPinDecision } from "./queries.js";

const NO_ID: Naming = { name: "", qualifier: "", identifiers: [refusalKey("ror")] };

export async function pinRorId(desk: Desk, request: DecisionRequest & { kind: "ror" }): Promise<Outcome> {
  const entity = await desk.entity(request.entity);
  if (entity.type !== "orgunit")
    throw new InputError(`Only an orgunit has a ROR id, and "${entity.name}" is of the type ${entity.type}.`);
  const chosen = request.ror === null ? NO_ID : await namingFor(desk, request.ror);
  const key = chosen.identifiers.find(isRorKey);
  const holders = key ? await otherHolders(desk, entity, key) : [];
  const merged = holders.map(({ name }) => `, and merged "${name}" into it`).join("");
  const summary = key
    ? `Gave "${entity.name}" the ROR id ${key.slice(-9)}${merged}`
    : `Said that "${entity.name}" has no ROR id`;

  const { known } = desk.planner;
  let replaced: Pin[] = [];
  const entities = watching([entity, ...holders], () => {
    for (const other of holders) merge(known, entity, other);
    const identifiers = [...chosen.identifiers, ...overruledKeys(entity, key)];
    replaced = known
      .pin(entity, [{ ...chosen, identifiers, home: entity.id }])
      .map(({ name, qualifier, identifiers, home }) => ({ name, qualifier, identifiers, home }));
    if (chosen.name) known.renameIfUnsaid(entity);
  });
  await relinkItems(desk, entity);
  return { summary, entities: [entity, ...holders], effect: { entities, replacedPins: replaced } };
}

/** Takes back decision `id`, whose entities were the one that got the pin and those that were merged into it. */
export async function unpinRorId(
  desk: Desk,
  id: number,
  ids: readonly string[],
  replaced: readonly Pin[],
): Promise<void> {
  const [own = "", ...merged] = ids;
  const entity = await desk.entity(own);
  const later = await laterPinDecision(desk.db, entity.id, id);
  if (later)
    throw new InputError(`Decision ${later} has since changed the ROR id of "${entity.name}". Undo that one first.`);
  const { known } = desk.planner;
  await relinkItems(desk, entity);
  const others = entity.aliases.filter((alias) => isPinned(alias) && alias.home !== own);
  known.pin(entity, [...others, ...replaced]);
  for (const other of merged.flatMap((one) => known.get(one) ?? [])) unmerge(known, other);
}

/** An id that the local copy lacks is accepted, since the copy may be older than the record. */
async function namingFor(desk: Desk, given: string): Promise<Naming> {
  const id = parseIdentifier("ror", given)?.id;
  if (!id) throw new InputError(`"${given}" is not a valid ROR id. One looks like 05dxps055.`);
  const record = await desk.ask(RECORD_WITH, rorKey(id));
  return record ? namingOf(record) : { name: "", qualifier: "", identifiers: [rorKey(id)] };
}

/** The other entities that have this id, and so are the same organisation. */
async function otherHolders(desk: Desk, entity: KnownEntity, key: string): Promise<KnownEntity[]> {
  const { known } = desk.planner;
  await loadEntities(desk.db, known, { keys: [key] });
  const holders = known
    .withKey(key)
    .filter((other) => other !== entity && other.type === entity.type && isInUse(other));
  for (const other of holders) {
    if (conflictingKey(identifiersOf(entity).filter(isRecordKey), identifiersOf(other).filter(isRecordKey)))
      throw new InputError(`"${other.name}" (${other.id}) has this ROR id, and is another unit of the same chart.`);
    await desk.entity(other.id);
  }
  return holders;
}

/** The keys for the entity's names that came with another ROR id, now or at an earlier decision. */
function overruledKeys({ aliases }: KnownEntity, kept: string | undefined): string[] {
  const keys = aliases.flatMap((alias) => {
    if (isPinned(alias)) return alias.identifiers.slice(1);
    const isWrong = alias.via === null && !alias.identifiers.some((key) => key === kept);
    return (isWrong && overruledKeyOf(alias)) || [];
  });
  return [...new Set(keys)];
}

async function relinkItems(desk: Desk, entity: KnownEntity): Promise<void> {
  for (const ref of await itemsLinkedTo(desk.db, entity.id)) desk.toRelink.push(ref);
}
