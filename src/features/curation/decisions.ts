import { isUuid } from "../../model/authority.js";
import type { Decision } from "../../model/decision.js";
import { NotFoundError } from "../../model/errors.js";
import type { Page } from "../../model/search.js";
import type { Installation } from "../../pipeline/installation.js";
import { listDecisions, readDecision } from "../../store/decisions.js";

interface Paging {
  readonly page?: number | undefined;
  readonly size?: number | undefined;
}

/** Decisions, newest first: all, or those on one entity and the entities merged into it. */
export function findDecisions(
  { database }: Installation,
  { entity, page = 0, size = 20 }: Paging & { readonly entity?: string | undefined },
): Promise<Page<Decision>> {
  return database.snapshot(async (db) => {
    if (entity !== undefined && !isUuid(entity)) throw new NotFoundError(`There is no entity ${entity}.`);
    const { decisions, total } = await listDecisions(db, entity, page * size, size);
    return { results: decisions, total, page, size };
  });
}

export async function getDecision({ db }: Installation, id: number): Promise<Decision> {
  const found = await readDecision(db, id);
  if (!found) throw new NotFoundError(`There is no decision ${id}.`);
  return found.decision;
}
