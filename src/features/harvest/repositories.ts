import { NotFoundError } from "../../model/errors.js";
import type { RepositoryReport } from "../../model/reports.js";
import { quote } from "../../model/untrusted.js";
import type { Installation } from "../../pipeline/installation.js";
import { shownAddress } from "./address.js";
import type { NamedRepository } from "./client.js";
import { dueAt, isUnfinished } from "./due.js";
import { type HarvestState, noteRequest, readHarvestStates } from "./queries.js";

export async function listRepositories({ config, db }: Installation): Promise<RepositoryReport[]> {
  const states = await readHarvestStates(db);
  return Object.entries(config.repositories).map(([name, config]) => reportOf({ name, config }, states.get(name)));
}

/** Asks a running service to harvest a repository as soon as it is free. */
export async function requestHarvest(
  { config: { repositories }, db }: Installation,
  name: string,
  full: boolean,
): Promise<RepositoryReport> {
  const config = Object.hasOwn(repositories, name) ? repositories[name] : undefined;
  if (!config) throw new NotFoundError(`There is no repository ${quote(name)} in the configuration.`);
  await noteRequest(db, name, full);
  return reportOf({ name, config }, (await readHarvestStates(db)).get(name));
}

function reportOf({ name, config }: NamedRepository, state: HarvestState | undefined): RepositoryReport {
  return {
    name,
    kind: config.kind,
    url: config.kind === "file" ? config.path : shownAddress(config.url),
    schedule: config.schedule ?? null,
    state: state ? stateOf(state) : "new",
    lastSuccess: state?.succeededAt ? { at: state.succeededAt.toISOString(), records: state.records } : null,
    lastFailure: state?.failedAt ? { at: state.failedAt.toISOString(), cause: state.cause ?? "" } : null,
    nextAt: state?.running ? null : (dueAt(config, state, state?.now ?? new Date())?.toISOString() ?? null),
  };
}

function stateOf(state: HarvestState): RepositoryReport["state"] {
  if (state.running) return "running";
  if (state.requestedAt) return "queued";
  if (isUnfinished(state)) return "interrupted";
  if (state.failing) return "failing";
  return state.succeededAt ? "ok" : "new";
}
