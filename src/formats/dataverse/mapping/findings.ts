import { ConfigError } from "../../../model/errors.js";
import type { Entry } from "../../../sources/mapping/entry.js";

/** What the consistency check found. An error keeps a mapping from being registered; a warning does not. */
export interface Finding {
  readonly level: "error" | "warning";
  /** Names the file, the line and the cause. */
  readonly message: string;
}

/** Collects every fault of a mapping, so that one report has them all. */
export class Findings {
  readonly all: Finding[] = [];

  /** Runs a check that may fail on an entry. Gives undefined if it does. */
  attempt<Result>(check: () => Result, level: Finding["level"] = "error"): Result | undefined {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      for (const message of error.message.split("\n")) this.all.push({ level, message });
      return undefined;
    }
  }

  error(entry: Entry, message: string): void {
    this.attempt(() => entry.fail(message));
  }

  warn(entry: Entry, message: string): void {
    this.attempt(() => entry.fail(message), "warning");
  }
}

export function errorsIn(findings: readonly Finding[]): string[] {
  return findings.flatMap(({ level, message }) => (level === "error" ? message : []));
}
