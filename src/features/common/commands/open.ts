import type { Summary } from "../../../model/reports.js";
import type { Installation } from "../../../pipeline/installation.js";
import { readEnvironment } from "../../../runtime/config/environment.js";
import { interruption } from "./interrupt.js";
import { clearProgress, showProgress, warn } from "./output.js";

/**
 * Runs a command's work on the installation that the environment describes, and closes it whatever happens. Unless
 * CRIS_LOG_LEVEL says otherwise it logs at `logLevel`: a command that ends by itself reports in its own words.
 */
export async function withInstallation<Result>(
  work: (installation: Installation, signal: AbortSignal) => Promise<Result>,
  logLevel = "silent",
  ifInterrupted?: string,
): Promise<Result> {
  const interrupted = interruption(ifInterrupted);
  const environment = readEnvironment({ ...process.env, CRIS_LOG_LEVEL: process.env.CRIS_LOG_LEVEL || logLevel });
  const { loadConfig } = await import("../../../runtime/config/load.js");
  const { openInstallation } = await import("../../open.js");
  const installation = await openInstallation(environment, loadConfig(environment.configFile));
  const { stopping } = installation;
  if (interrupted.aborted) stopping.abort(interrupted.reason);
  interrupted.addEventListener("abort", () => stopping.abort(interrupted.reason));
  installation.onRebuild = (fraction) => {
    if (fraction === 0 && environment.logLevel === "silent")
      warn(
        "The matchers have changed, so the index is being rebuilt. It is safe to stop, and goes on at the next start.",
      );
    showProgress(fraction);
  };
  try {
    return await work(installation, stopping.signal);
  } finally {
    clearProgress();
    await installation.close();
  }
}

/** Runs workers for as long as some work takes, so that it finishes with or without a service beside this command. */
export async function withOwnWorkers<Result>(installation: Installation, work: () => Promise<Result>): Promise<Result> {
  return (await import("../../../pipeline/workers.js")).withWorkers(installation, work);
}

/** Works on a run until it is finished. */
export async function followRun(installation: Installation, run: number, signal: AbortSignal): Promise<Summary> {
  const { waitForRun } = await import("../../../pipeline/runs.js");
  return withOwnWorkers(installation, () => waitForRun(installation, run, { signal, onProgress: showProgress }));
}
