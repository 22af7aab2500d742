import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { hasCode, unlessMissing } from "./system-error.js";

/** What postmaster.pid says. The server that wrote it may be long gone. */
export interface PidFile {
  readonly path: string;
  /** Undefined when the file is empty or garbled, as after a power cut. */
  readonly pid: number | undefined;
  readonly ready: boolean;
}

const STATUS_LINE = 7;

export function readPidFile(cluster: string): PidFile | undefined {
  const path = join(cluster, "postmaster.pid");
  const lines = unlessMissing(() => readFileSync(path, "utf8").split("\n"));
  if (!lines) return undefined;
  // A server in single-user mode writes its id as a negative number.
  const pid = Math.abs(Number(lines[0]));
  return {
    path,
    pid: Number.isInteger(pid) && pid > 0 ? pid : undefined,
    ready: lines[STATUS_LINE]?.trim() === "ready",
  };
}

/** A name on the server's command line, by which we recognise it. It survives a move of the folder, but not a copy. */
export function clusterName(cluster: string): string {
  const { dev, ino } = statSync(cluster, { bigint: true });
  return `cris-${dev}-${ino}`;
}

/** Whether this process is the cluster's server, and not its zombie or another program that has got the same id. */
export function isServerOf(cluster: string, pid: number | undefined): pid is number {
  return pid !== undefined && commandLine(pid).includes(`cluster_name=${clusterName(cluster)}`);
}

function commandLine(pid: number): string[] {
  if (existsSync("/proc/self/cmdline")) {
    try {
      return readFileSync(`/proc/${pid}/cmdline`, "utf8").split(/[\0 ]/);
    } catch (error) {
      if (hasCode(error, "ENOENT", "ESRCH", "EPERM", "EACCES")) return [];
      throw error;
    }
  }
  const { stdout, error } = spawnSync("/bin/ps", ["-ww", "-o", "command=", "-p", String(pid)], { encoding: "utf8" });
  if (error) throw error;
  return stdout.split(/\s/);
}
