import { parseInstant } from "../../model/dates.js";
import { digest } from "../../model/digest.js";
import { ConfigError } from "../../model/errors.js";
import type { ReprocessOptions, WaitOptions } from "../../model/options.js";
import type { ReprocessSummary } from "../../model/reports.js";
import type { Installation } from "../../pipeline/installation.js";
import { Preview } from "../../pipeline/preview.js";
import { scheduleRun, waitForRun } from "../../pipeline/runs.js";
import { reconsiderBlocks, secondPass } from "../../pipeline/second-pass/second-pass.js";
import type { Config } from "../../runtime/config/config.js";
import { readCopies } from "../../store/registries.js";
import { type ItemSelection, queueRelinks } from "../../store/reprocess.js";
import { findUnfinishedReprocess, setRunTotal, startRun } from "../../store/runs.js";
import { refreshTasks } from "../../store/tasks.js";

/**
 * Queues stored items to be decided again under today's settings, and waiting and stale fills. An interrupted
 * reprocess is resumed, unless the settings or a registry have changed since it began. Returns the run.
 */
export async function startReprocess(installation: Installation, options: ReprocessOptions): Promise<number> {
  const { config, database } = installation;
  const selection = selectionOf(await installation.configInForce(), options);
  const copies = (await readCopies(database.db)).map(({ id }) => id);
  const policy = digest(JSON.stringify([...(await installation.policy()), ...copies]));
  const run = await database.transaction(async ({ db }) => {
    let run = await findUnfinishedReprocess(db, { ...selection, policy });
    if (run === undefined) {
      run = await startRun(db, "reprocess", { ...selection, policy });
      await setRunTotal(db, run, await queueRelinks(db, selection, run));
    }
    await refreshTasks(db, config.refreshAfterDays, run);
    return run;
  });
  await reconsiderBlocks(installation);
  await scheduleRun(installation, run);
  return run;
}

/** Reprocesses, waits, and then makes the second pass. It needs running workers. */
export async function reprocess(
  installation: Installation,
  options: ReprocessOptions & WaitOptions,
): Promise<ReprocessSummary> {
  const { signal } = options;
  const summary = await waitForRun(installation, await startReprocess(installation, options), options);
  const merged = await secondPass(installation, { signal });
  signal?.throwIfAborted();
  return { ...summary, merged };
}

export async function previewReprocess(
  installation: Installation,
  options: ReprocessOptions,
  signal?: AbortSignal,
): Promise<ReprocessSummary> {
  const selection = selectionOf(await installation.configInForce(), options);
  const preview = await Preview.begin(installation);
  await preview.reconsiderBlocks();
  await preview.relink(selection, signal);
  return { ...preview.endRun(), merged: await preview.secondPass({ signal }), examples: preview.examples };
}

/** Queues waiting and stale fills. Returns the run. */
export async function startRefresh(installation: Installation): Promise<number> {
  const run = await startRun(installation.db, "refresh");
  const tasks = await refreshTasks(installation.db, installation.config.refreshAfterDays, run);
  await (await installation.queues()).scheduleTasks(tasks);
  return run;
}

function selectionOf(config: Config, { field, since }: ReprocessOptions): ItemSelection {
  if (field !== undefined && !Object.hasOwn(config.fields, field)) {
    throw new ConfigError(`${field} is not a controlled field. These are: ${Object.keys(config.fields).join(", ")}.`);
  }
  const instant = since === undefined ? null : parseInstant(since);
  if (since !== undefined && instant === null)
    throw new ConfigError(`"${since}" is no time. Write it as 2026-01-05 or 2026-01-05T10:00:00Z.`);
  return { field: field ?? null, since: instant };
}
