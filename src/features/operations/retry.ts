import { sql } from "kysely";
import { InputError, NotFoundError } from "../../model/errors.js";
import type { Problem } from "../../model/reports.js";
import type { Installation } from "../../pipeline/installation.js";
import { scheduleRun } from "../../pipeline/runs.js";
import { failuresOf } from "../../store/backlog.js";
import type { Db } from "../../store/database.js";
import { clearFailures, makeDue, type WorkKind } from "../../store/failures.js";
import { adoptPending, countPending } from "../../store/inbox.js";
import { setRunTotal, startRun } from "../../store/runs.js";
import { restartWaitingTasks } from "../../store/tasks.js";
import { LISTED_WORK } from "./status.js";

/** Tries the failures with these ids again now, or without ids all failed and waiting work. Returns the run. */
export async function startRetry(installation: Installation, ids?: readonly number[]): Promise<number> {
  const run = await installation.database.transaction(async ({ db }) => {
    const run = await startRun(db, "retry");
    for (const { kind, keys, firstId } of await choose(db, ids, ["failed", "waiting"])) {
      if (kind.remedy && ids) throw new InputError(`Failure ${firstId} cannot be retried. ${kind.remedy}`);
      if (kind.remedy) continue;
      await kind.resume?.(db, keys, run);
      await makeDue(db, kind, keys, run);
    }
    if (!ids) {
      await adoptPending(db, run);
      await restartWaitingTasks(db, run);
    }
    await setRunTotal(db, run, await countPending(db, run));
    return run;
  });
  await scheduleRun(installation, run);
  return run;
}

/** Forgets the failures with these ids and gives up their work, or without ids all failed work. Returns how many. */
export function dismissFailures({ database }: Installation, ids?: readonly number[]): Promise<number> {
  return database.transaction(async ({ db }) => {
    const chosen = await choose(db, ids, ["failed"]);
    for (const { kind, keys } of chosen) {
      await kind.drop?.(db, keys);
      await clearFailures(db, kind, keys);
    }
    return chosen.reduce((sum, { keys }) => sum + keys.length, 0);
  });
}

/** The failures with these ids, or without ids all in these states, by kind. Throws if an id is unknown. */
async function choose(
  db: Db,
  ids: readonly number[] | undefined,
  states: readonly Problem["state"][],
): Promise<{ kind: WorkKind; keys: string[]; firstId: number }[]> {
  const rows = await failuresOf(db, LISTED_WORK)
    .select(["id", "kind", "key"])
    .where(ids ? sql<boolean>`id = any(${ids}::bigint[])` : sql<boolean>`state = any(${states}::text[])`)
    .execute();
  const unknown = ids?.find((id) => !rows.some((row) => row.id === id));
  if (unknown !== undefined)
    throw new NotFoundError(`There is no failure ${unknown}. It may have been retried or dismissed already.`);
  return LISTED_WORK.flatMap((kind) => {
    const own = rows.filter((row) => row.kind === kind.name);
    return own[0] ? { kind, keys: own.map(({ key }) => key), firstId: own[0].id } : [];
  });
}
