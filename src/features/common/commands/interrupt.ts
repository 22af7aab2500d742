import { constants } from "node:os";

export class Interrupted extends Error {
  readonly exitCode: number;

  constructor(signal: "SIGINT" | "SIGTERM", outcome: string) {
    super(`Interrupted. ${outcome}`);
    this.exitCode = 128 + constants.signals[signal];
  }
}

/** Signals this close together count as one. Under `npm start`, one Ctrl-C arrives from the terminal and from npm. */
const ECHO_MS = 1000;
const WORK_IS_STORED = "Work that was accepted is stored, and goes on at the next run or under `cris serve`.";

/** Aborts at the first SIGINT or SIGTERM, so that work can drain. A second one ends the process at once. */
export function interruption(outcome = WORK_IS_STORED): AbortSignal {
  const controller = new AbortController();
  let firstAt = 0;
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.on(name, () => {
      const interrupted = new Interrupted(name, outcome);
      firstAt ||= Date.now();
      if (Date.now() - firstAt > ECHO_MS) process.exit(interrupted.exitCode);
      controller.abort(interrupted);
    });
  }
  return controller.signal;
}
