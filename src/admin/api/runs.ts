import { QueryObserver } from "@tanstack/preact-query";
import type { LoadOutcome, Summary } from "../../model/reports.js";
import { hasStatus, request } from "./client.js";
import { apiQuery, queryClient, refresh } from "./queries.js";

export interface Run extends Summary, Partial<Omit<LoadOutcome, keyof Summary>> {
  readonly id: number;
  readonly total: number | null;
  readonly finished: boolean;
}

const POLL_MS = 400;

export async function startRun(
  path: "reprocess" | "retry" | `failures/${number}/retry` | `runs/${number}/rollback`,
  body?: object,
): Promise<Run> {
  const run = await request<Run>("POST", path, { body });
  followRun(run.id);
  return run;
}

/** Keeps a run's report current, and reads everything again when it ends, whether or not it is still in view. */
export function followRun(id: number): void {
  const observer = new QueryObserver(queryClient, { ...apiQuery<Run>(`runs/${id}`), refetchInterval: POLL_MS });
  observer.subscribe(({ data, error }) => {
    if (data?.finished || hasStatus(error, 401) || hasStatus(error, 404)) observer.destroy();
    if (data?.finished) void refresh();
  });
}
