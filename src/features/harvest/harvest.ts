import { setTimeout as sleep } from "node:timers/promises";
import { ConfigError, messageOf } from "../../model/errors.js";
import type { WaitOptions } from "../../model/options.js";
import type { IngestSummary } from "../../model/reports.js";
import type { Installation } from "../../pipeline/installation.js";
import { endLoad } from "../ingest/end-load.js";
import type { NamedRepository } from "./client.js";
import { type PullOptions, pull } from "./pull.js";
import { lockRepository } from "./queries.js";

export interface HarvestSummary extends IngestSummary {
  readonly repository: string;
  /** Why the harvest ended early. The next one goes on from there. */
  readonly failure?: string;
}

const TURN_POLL_MS = 250;

/** Harvests a repository once it is free, and waits until what came is applied. It needs running workers. */
export async function harvest(
  installation: Installation,
  repository: NamedRepository,
  options: PullOptions & WaitOptions,
): Promise<HarvestSummary> {
  const release = await waitForTurn(installation, repository.name, options);
  const { run, error, ...counts } = await pull(installation, repository, options).finally(release);
  if (error instanceof ConfigError) throw error;
  return {
    repository: repository.name,
    run,
    ...counts,
    ...(await endLoad(installation, run, options)),
    ...(error !== undefined && { failure: messageOf(error) }),
  };
}

async function waitForTurn(
  { database }: Installation,
  name: string,
  { signal, onNotice }: PullOptions,
): Promise<() => Promise<void>> {
  for (let tries = 0; ; tries++) {
    signal.throwIfAborted();
    const release = await lockRepository(database, name);
    if (release) return release;
    if (tries === 0) onNotice?.({ kind: "warning", file: name, message: "waiting for another harvest to end" });
    await sleep(TURN_POLL_MS);
  }
}
