import type { DecisionRequest } from "../../model/decision.js";
import { InputError } from "../../model/errors.js";
import type { KnownEntity } from "../../model/stored/entity.js";
import { fold, tidy } from "../../model/text.js";
import { watching } from "../../resolve/plan/effect.js";
import { merge } from "../../resolve/plan/merge.js";
import type { Desk } from "./desk.js";
import type { Outcome } from "./outcome.js";

export async function mergeEntities(desk: Desk, request: DecisionRequest & { kind: "merge" }): Promise<Outcome> {
  const keep = await desk.entity(request.keep);
  const others = new Set<KnownEntity>();
  for (const id of request.others) others.add(requirePeers(keep, await desk.entity(id)));
  if (others.size === 0) throw new InputError("Name at least one entity to merge.");
  const summary = `Merged ${[...others].map(({ name }) => `"${name}"`).join(", ")} into "${keep.name}"`;
  const entities = watching([keep, ...others], () => {
    for (const other of others) merge(desk.planner.known, keep, other);
  });
  desk.planner.touch(keep);
  return { summary, entities: [keep, ...others], effect: { entities } };
}

export async function distinguish(desk: Desk, request: DecisionRequest & { kind: "distinct" }): Promise<Outcome> {
  const one = await desk.entity(request.entities[0]);
  const other = requirePeers(one, await desk.entity(request.entities[1]));
  return {
    summary: `"${one.name}" and "${other.name}" are different`,
    entities: [one, other],
    effect: {},
    apart: [one, other],
  };
}

export async function rename(desk: Desk, request: DecisionRequest & { kind: "rename" }): Promise<Outcome> {
  const entity = await desk.entity(request.entity);
  const name = tidy(request.name);
  if (!fold(name)) throw new InputError("A name needs a letter or a digit.");
  const summary = `Renamed "${entity.name}" to "${name}"`;
  const { known } = desk.planner;
  const entities = watching([entity], () => known.change(entity, { name, named: true }));
  known.indexChosenName(entity);
  desk.planner.touch(entity);
  return { summary, entities: [entity], effect: { entities } };
}

export async function approve(desk: Desk, request: DecisionRequest & { kind: "approve" }): Promise<Outcome> {
  const entity = await desk.entity(request.entity);
  if (!entity.draft) throw new InputError(`"${entity.name}" is not a draft.`);
  const entities = watching([entity], () => desk.planner.known.change(entity, { draft: false }));
  return { summary: `Approved "${entity.name}"`, entities: [entity], effect: { entities } };
}

function requirePeers(one: KnownEntity, other: KnownEntity): KnownEntity {
  if (one === other) throw new InputError(`These are one entity already: "${one.name}" (${one.id}).`);
  if (one.type !== other.type)
    throw new InputError(`"${one.name}" is of the type ${one.type}, and "${other.name}" of the type ${other.type}.`);
  return other;
}
