import { nextDue } from "../../runtime/config/cron.js";
import type { RepositoryConfig } from "../../runtime/config/repositories.js";
import type { HarvestState } from "./queries.js";

/** Whether the latest harvest is still running or was interrupted. */
export function isUnfinished({ startedAt, succeededAt, failedAt }: HarvestState): boolean {
  return startedAt !== null && ![succeededAt, failedAt].some((end) => end !== null && end >= startedAt);
}

/**
 * When the service is to harvest a repository. It is worked out from the last harvest, so a time that passed while no
 * service ran is made up for, once.
 */
export function dueAt(
  { schedule, timezone }: RepositoryConfig,
  state: HarvestState | undefined,
  now: Date,
): Date | null {
  if (state?.requestedAt) return state.requestedAt;
  if (schedule === undefined) return null;
  if (!state?.startedAt || isUnfinished(state)) return now;
  return state.retryAt ?? nextDue(schedule, timezone, state.startedAt);
}
