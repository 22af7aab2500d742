// Write-back follows the change feed with a cursor of its own, apart from the queues, so it costs the writer nothing and
// a slow DSpace holds nothing else up.
import { setTimeout as sleep } from "node:timers/promises";
import { ConfigError } from "../../model/errors.js";
import { quote } from "../../model/untrusted.js";
import type { Installation } from "../../pipeline/installation.js";
import { repeat, withWorkers } from "../../pipeline/workers.js";
import type { Config } from "../../runtime/config/config.js";
import { dryRun } from "./dry-run.js";
import { runJobs } from "./jobs.js";
import { Pass, type PassOptions, settingsOf, type Target } from "./pass.js";
import {
  countJobs,
  hasFailures,
  hastenJobs,
  isWriteBackDue,
  keepWriteBacks,
  lockWriteBack,
  readArrivals,
} from "./queries/jobs.js";

export interface WriteBackSummary {
  readonly repository: string;
  /** Values whose key was set or taken back. */
  readonly keys: number;
  /** Entity items. */
  readonly created: number;
  readonly updated: number;
  /** Items and entities that are left. */
  readonly waiting: number;
  readonly failed: number;
  /** Why it ended early. The next one goes on from there. */
  readonly failure?: string;
}

const POLL_MS = 1000;
const TURN_POLL_MS = 250;

/** Serves each repository that has write-back on, until told to stop. */
export async function serveWriteBacks(installation: Installation, stopping: AbortSignal): Promise<void> {
  const targets = enabledTargets(installation.config);
  await keepWriteBacks(
    installation.db,
    targets.map(({ name }) => name),
  );
  await Promise.all(
    targets.map((target) =>
      repeat(installation, POLL_MS, stopping, () =>
        writeIfDue(installation, target, stopping).catch((error: unknown) => {
          if (!stopping.aborted) throw error;
        }),
      ),
    ),
  );
}

async function writeIfDue(installation: Installation, target: Target, signal: AbortSignal): Promise<void> {
  const { database, db, log } = installation;
  const { name, config } = target;
  if (!(await isWriteBackDue(db, name, settingsOf(config)))) return;
  // Wait for items that are still arriving: one may be the repository's own item for an entity, which we would duplicate.
  const { pending, incomplete } = await readArrivals(db, name);
  const release = pending || incomplete ? undefined : await lockWriteBack(database, name);
  if (!release) return;
  const pass = new Pass(installation, target, { signal });
  const failure = await runJobs(pass).finally(release);
  if (failure !== undefined) log.warn({ repository: name }, failure);
  if (Object.values(pass.counts).some(Boolean)) log.info({ repository: name, ...pass.counts }, "wrote back");
}

/** Writes all that is outstanding, once the repository's items have been applied. `keepWaits` leaves waiting jobs. */
export async function writeBack(
  installation: Installation,
  name: string,
  options: PassOptions & { keepWaits?: boolean },
): Promise<WriteBackSummary> {
  const { db } = installation;
  const pass = new Pass(installation, targetNamed(installation.config, name, options.dryRun ?? false), options);
  if (pass.dryRun) {
    const failed = await dryRun(pass, options.onWarning);
    return { repository: name, ...pass.counts, waiting: 0, failed };
  }
  const { pending, incomplete } = await readArrivals(db, name);
  let failure: string | undefined = `the first harvest of ${name} has not ended`;
  if (!incomplete) {
    const release = await (pending ? withWorkers(installation, () => waitForTurn(pass)) : waitForTurn(pass));
    try {
      if (!options.keepWaits) await hastenJobs(db, name);
      failure = await runJobs(pass);
    } finally {
      await release();
    }
  }
  return {
    repository: name,
    ...pass.counts,
    ...(await countJobs(db, name)),
    ...(failure !== undefined && { failure }),
  };
}

/** After a retry: writes back to the repositories that have one of the retried failures, or without ids any failure. */
export async function writeBackAgain(
  installation: Installation,
  ids: readonly number[] | undefined,
  options: PassOptions,
): Promise<WriteBackSummary[]> {
  const summaries: WriteBackSummary[] = [];
  for (const { name } of enabledTargets(installation.config))
    if (await hasFailures(installation.db, name, ids))
      summaries.push(await writeBack(installation, name, { ...options, keepWaits: ids !== undefined }));
  return summaries;
}

async function waitForTurn({ installation, db, name, signal }: Pass): Promise<() => Promise<void>> {
  for (;;) {
    signal.throwIfAborted();
    const release = (await readArrivals(db, name)).pending
      ? undefined
      : await lockWriteBack(installation.database, name);
    if (release) return release;
    await sleep(TURN_POLL_MS);
  }
}

function enabledTargets({ repositories }: Config): Target[] {
  return Object.entries(repositories).flatMap(([name, config]) =>
    config.kind === "dspace" && config.writeBack.enabled ? [{ name, config }] : [],
  );
}

function targetNamed({ repositories }: Config, name: string, dry: boolean): Target {
  const config = Object.hasOwn(repositories, name) ? repositories[name] : undefined;
  if (config?.kind !== "dspace")
    throw new ConfigError(`The configuration has no repository ${quote(name)} of the kind dspace.`);
  if (!config.writeBack.enabled && !dry) {
    throw new ConfigError(
      `Write-back is off for ${name}. See what it would do with --dry-run, then set repositories.${name}.writeBack.enabled.`,
    );
  }
  return { name, config };
}
