import type { LikelyDuplicate } from "../../model/decision.js";
import type { QuestionQuery } from "../../model/review.js";
import type { Page } from "../../model/search.js";
import { storable } from "../../model/storable.js";
import type { Installation } from "../../pipeline/installation.js";
import { readDoubts } from "../../store/blocks.js";
import { readEntityLinks } from "../../store/entity-links.js";
import { describeEntities } from "../../store/read-entities.js";
import { entitiesByIds } from "../../store/search-entities.js";
import { refreshDoubts } from "./refresh.js";

const LINKS_SHOWN = 3;

/** Every open doubt as a pair, the likeliest first. */
export async function likelyDuplicates(
  installation: Installation,
  query: Pick<QuestionQuery, "type" | "page" | "size">,
  patienceMs?: number,
): Promise<Page<LikelyDuplicate>> {
  const { type, page = 0, size = 20 } = query;
  await refreshDoubts(installation, patienceMs);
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
