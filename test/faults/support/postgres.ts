import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { isServerOf, readPidFile } from "../../../src/store/embedded/pid-file.js";
import { joinEmbeddedServer } from "../../../src/store/embedded/server.js";
import { testFolder } from "../../support/folder.js";
import { query } from "../../support/postgres.js";

/** A PostgreSQL server for one test alone, with durable commits. */
export async function ownPostgres() {
  const dataDir = testFolder();
  const cluster = join(dataDir, "postgres/cluster");
  const server = await joinEmbeddedServer(dataDir, process.env.CRIS_POSTGRES_BIN);
  onTestFinished(() => server.leave());
  return {
    dataDir,
    url: server.url,
    start: () => server.ensureRunning(),
    answers: () =>
      query(server.url, "select").then(
        () => true,
        () => false,
      ),
    /** SIGQUIT is `pg_ctl stop -m immediate`. After either signal the next start has to replay the log. */
    async crash(signal: "SIGQUIT" | "SIGKILL") {
      const pid = readPidFile(cluster)?.pid;
      if (!isServerOf(cluster, pid)) throw new Error("PostgreSQL is not running.");
      process.kill(pid, signal);
      await expect.poll(() => isServerOf(cluster, pid)).toBe(false);
    },
  };
}
