import { append } from "../../model/collections.js";
import type { Entity } from "../../model/entity.js";
import type { Policy } from "../../model/policy.js";
import type { Db } from "../../store/database.js";
import { readSurvivors } from "../../store/merges.js";
import { type Audience, describeEntities } from "../../store/read-entities.js";
import { entitiesByIds } from "../../store/search-entities.js";
import { selectLastTurn, selectUpwardCandidates } from "./queries.js";

type Edges = Map<string, string[]>;

/** Which unit is part of which, and who funds each project, as the entities' own pages show it. */
export class Hierarchy {
  readonly #parents: Edges = new Map();
  readonly #children: Edges = new Map();
  readonly #funders: Edges = new Map();

  constructor(entities: readonly Entity[]) {
    for (const { id, type, properties } of entities) {
      const targets = (property: string): string[] => properties[property]?.flatMap((one) => one.authority ?? []) ?? [];
      if (type === "project") this.#funders.set(id, targets("funder"));
      if (type !== "orgunit") continue;
      this.#parents.set(id, targets("parent"));
      for (const parent of targets("parent")) append(this.#children, parent, id);
    }
  }

  childrenOf(unit: string): readonly string[] {
    return this.#children.get(unit) ?? [];
  }

  /** The units, and all that they are part of. */
  withAncestors(units: readonly string[]): Set<string> {
    return reachable(units, this.#parents);
  }

  /** The units, and all their parts. */
  withDescendants(units: readonly string[]): Set<string> {
    return reachable(units, this.#children);
  }

  /** Each project with its funders. */
  get funders(): ReadonlyMap<string, readonly string[]> {
    return this.#funders;
  }
}

/** An entity stores no properties, so finding a unit's parent reads all its links. Only a turn can change the answer. */
const latest = new Map<Audience, { readonly turn: string; readonly hierarchy: Hierarchy }>();

export async function readHierarchy(db: Db, policy: Policy, audience: Audience): Promise<Hierarchy> {
  const turn = await selectLastTurn(db);
  const kept = latest.get(audience);
  if (kept?.turn === turn) return kept.hierarchy;
  // A profile's value points at an entity only if its property is a controlled field.
  const candidates = await selectUpwardCandidates(db, policy.has("parent") || policy.has("funder"));
  const survivors = [...(await readSurvivors(db, candidates)).values()];
  const seen = survivors.filter(({ status }) => audience !== "public" || status === "active").map(({ id }) => id);
  const hierarchy = new Hierarchy(await describeEntities(db, await entitiesByIds(db, seen), audience));
  latest.set(audience, { turn, hierarchy });
  return hierarchy;
}

/** A set visits what is added while it is read, and nothing twice, so parents that lead in a circle do no harm. */
function reachable(start: readonly string[], edges: Edges): Set<string> {
  const found = new Set(start);
  for (const unit of found) for (const next of edges.get(unit) ?? []) found.add(next);
  return found;
}
