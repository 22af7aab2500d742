import { messageOf } from "../../model/errors.js";
import type { Installation } from "../../pipeline/installation.js";
import { repeat } from "../../pipeline/workers.js";
import type { NamedRepository } from "./client.js";
import { dueAt } from "./due.js";
import { pull } from "./pull.js";
import { lockRepository, readHarvestStates } from "./queries.js";

const POLL_MS = 1000;

/** Serves each repository in a loop of its own, apart from the queues, since a first harvest can take hours. */
export async function serveHarvests(installation: Installation, stopping: AbortSignal): Promise<void> {
  await Promise.all(
    Object.entries(installation.config.repositories).map(([name, config]) =>
      repeat(installation, POLL_MS, stopping, () => harvestIfDue(installation, { name, config }, stopping)),
    ),
  );
}

async function harvestIfDue(
  installation: Installation,
  repository: NamedRepository,
  signal: AbortSignal,
): Promise<void> {
  if (!(await isDue(installation, repository))) return;
  const release = await lockRepository(installation.database, repository.name);
  if (!release) return;
  const log = installation.log.child({ repository: repository.name });
  try {
    // Another worker may have done it since we looked.
    if (!(await isDue(installation, repository))) return;
    const { error, ...counts } = await pull(installation, repository, {
      signal,
      onNotice: ({ message }) => log.warn(message),
    });
    if (error === undefined) log.info(counts, "harvested");
    else log.error(counts, messageOf(error));
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    await release();
  }
}

async function isDue({ db }: Installation, { name, config }: NamedRepository): Promise<boolean> {
  const state = (await readHarvestStates(db)).get(name);
  const now = state?.now ?? new Date();
  const due = dueAt(config, state, now);
  return due !== null && due <= now;
}
