import type { Enrichment, Verdict } from "../../model/enrichment.js";
import { NotFoundError } from "../../model/errors.js";
import { DEFAULT_REPOSITORY } from "../../model/item.js";
import type { Page } from "../../model/search.js";
import { storable } from "../../model/storable.js";
import { Applier } from "../../pipeline/apply.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Db } from "../../store/database.js";
import { startRun } from "../../store/runs.js";
import { betweenTurns } from "../../store/writer.js";
import { authorName } from "../curation/decide.js";
import { type EnrichmentFilter, readEnrichments } from "./queries.js";
import { keepVerdict, recordsChanged } from "./records.js";

export interface Reviewed {
  readonly enrichment: Enrichment;
  /** The run of the work that follows, such as filling a profile. */
  readonly run: number;
}

export function findEnrichments(
  { database }: Installation,
  { state, repository, item, page = 0, size = 20 }: EnrichmentFilter & { page?: number; size?: number },
): Promise<Page<Enrichment>> {
  const within = repository ?? (item === undefined ? undefined : DEFAULT_REPOSITORY);
  const filter = { state, repository: within && storable(within), item: item && storable(item) };
  return database.snapshot(async (db) => ({ ...(await readEnrichments(db, filter, page * size, size)), page, size }));
}

/** Approves or rejects a record, whatever its state. The verdict holds until a person gives another. */
export function giveVerdict(installation: Installation, id: number, verdict: Verdict, by: string): Promise<Reviewed> {
  const author = authorName(by);
  return changeRecord(installation, async (db) => {
    const item = await keepVerdict(db, id, verdict, author);
    if (item === undefined) throw new NotFoundError(`There is no enrichment ${id}.`);
    return { id, item };
  });
}

/** Stores a person's verdict or choice on a record, and decides its item at once, so that the reply has the result. */
export async function changeRecord(
  installation: Installation,
  change: (db: Db) => Promise<{ id: number; item: number }>,
): Promise<Reviewed> {
  const { id, run, tickets } = await betweenTurns(installation.database, "live", async ({ db }) => {
    const { id, item } = await change(db);
    const run = await startRun(db, "decision");
    return { id, run, tickets: await recordsChanged(db, [item], run) };
  });
  await new Applier(installation, "live").apply(tickets.map((ticket) => ticket.id));
  const [enrichment] = (await readEnrichments(installation.db, { id }, 0, 1)).results;
  if (!enrichment) throw new NotFoundError(`The enrichment ${id} is stored, but its item has changed or has failed.`);
  return { enrichment, run };
}
