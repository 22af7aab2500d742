// Lists of works, newest first.
import { writeCitations } from "../../formats/write/citations/formats.js";
import type { Citation } from "../../model/citation.js";
import { chunksOf } from "../../model/collections.js";
import { type CitationFormat, FUNDER, type WorkFilter, type WorkList } from "../../model/outputs.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Db } from "../../store/database.js";
import type { Audience } from "../../store/read-entities.js";
import { describeWorks } from "../../store/read-works.js";
import { citeWorks } from "./cite-works.js";
import { type Credits, withCredits } from "./credits.js";
import { type CountedWork, selectWorkIds } from "./queries.js";
import { countWorks, entityWorks, sharedWith, yearAndTypeTest } from "./selection.js";

const WORKS_PER_READ = 500;

/** One page of the works that a filter selects. */
export function listWorks(
  installation: Installation,
  audience: Audience,
  filter: WorkFilter,
  { page, size }: { readonly page: number; readonly size: number },
): Promise<WorkList> {
  return withCredits(installation, audience, async (credits) => {
    const { own, all, chosen } = await select(credits, filter);
    const ids = await idsOf(credits.db, chosen.slice(page * size, (page + 1) * size));
    const isUnit = own?.entity.type === "orgunit";
    return {
      results: await citeWorks(credits.db, ids, audience),
      total: chosen.length,
      page,
      size,
      counts: countWorks(all),
      funded: isUnit ? (await credits.worksOf(own.entity.id, FUNDER)).size : 0,
      asFunder: own?.asFunder ?? false,
    };
  });
}

/**
 * All the works that a filter selects, as the pieces of a file. A wrong filter is refused before the first piece. Each
 * piece is read by itself, so that a slow reader holds no connection to the database.
 */
export async function writeWorks(
  installation: Installation,
  audience: Audience,
  filter: WorkFilter,
  format: CitationFormat | "jsonl",
): Promise<AsyncIterable<string>> {
  const ids = await withCredits(installation, audience, async (credits) =>
    idsOf(credits.db, (await select(credits, filter)).chosen),
  );
  async function* inChunks<Chunk>(read: (db: Db, ids: string[]) => Promise<Chunk>): AsyncGenerator<Chunk> {
    for (const chunk of chunksOf(ids, WORKS_PER_READ))
      yield await installation.database.snapshot((db) => read(db, chunk));
  }
  const lines = async (db: Db, chunk: string[]): Promise<string> =>
    (await describeWorks(db, chunk, audience)).map((work) => `${JSON.stringify(work)}\n`).join("");
  const citations = async (db: Db, chunk: string[]): Promise<Citation[]> =>
    (await citeWorks(db, chunk, audience)).map(({ citation }) => citation);
  return format === "jsonl" ? inChunks(lines) : writeCitations(format, inChunks(citations));
}

async function select(credits: Credits, filter: WorkFilter) {
  const isChosen = yearAndTypeTest(filter);
  const own = filter.entity === undefined ? undefined : await entityWorks(credits, filter.entity);
  const all = await sharedWith(credits, filter, own?.works);
  return { own, all, chosen: [...all].filter(isChosen).sort(newestFirst) };
}

/** Of works with one date, the one that came last is first. */
function newestFirst(a: CountedWork, b: CountedWork): number {
  return a.date === b.date ? b.lead - a.lead : a.date < b.date ? 1 : -1;
}

function idsOf(db: Db, works: readonly CountedWork[]): Promise<string[]> {
  return selectWorkIds(
    db,
    works.map(({ lead }) => lead),
  );
}
