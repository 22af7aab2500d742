import { isUuid } from "../../model/authority.js";
import type { Decision, LikelyDuplicate } from "../../model/decision.js";

import { NotFoundError } from "../../model/errors.js";
import type { Page } from "../../model/search.js";
import { storable } from "../../model/storable.js";
import type { Installation } from "../../pipeline/installation.js";
import { secondPass } from "../../pipeline/second-pass/second-pass.js";
import { readDoubts } from "../../store/blocks.js";
import { listDecisions, readDecision } from "../../store/decisions.js";
import { readEntityLinks } from "../../store/entity-links.js";
import { describeEntities } from "../../store/read-entities.js";
import { entitiesByIds } from "../../store/search-entities.js";

interface Paging {
  readonly page?: number | undefined;
  readonly size?: number | undefined;
}

const LINKS_SHOWN = 3;

/** The review queue, best first. It is first brought up to date, for at most `patienceMs`, and nothing is merged. */
export async function likelyDuplicates(
  installation: Installation,
  query: Paging & { readonly type?: string | undefined },
  patienceMs?: number,
): Promise<Page<LikelyDuplicate>> {
  const { type, page = 0, size = 20 } = query;
  await secondPass(installation, {
    reviewOnly: true,
    signal: patienceMs === undefined ? undefined : AbortSignal.timeout(patienceMs),
  });
  return installation.database.snapshot(async (db) => {
    const { doubts, total } = await readDoubts(db, type && storable(type), page * size, size);
    const rows = await entitiesByIds(
      db,
      doubts.flatMap(({ a, b }) => [a, b]),
    );
    const sides = new Map<string, LikelyDuplicate["entities"][number]>();
    for (const entity of await describeEntities(db, rows, "administrator")) {
      const { links, total: linkCount } = await readEntityLinks(db, entity.id, 0, LINKS_SHOWN);
      sides.set(entity.id, { ...entity, linkCount, links });
    }
    const results = doubts.map(({ a, b, score, reason }) => ({
      score: Math.round(score * 100) / 100,
      reason,
      entities: [a, b].flatMap((id) => sides.get(id) ?? []),
    }));
    return { results, total, page, size };
  });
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
