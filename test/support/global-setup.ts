import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { postgresBackend } from "../../src/runtime/queue/backend.js";
import { Database } from "../../src/store/database.js";
import { joinEmbeddedServer } from "../../src/store/embedded/server.js";
import { migrate } from "../../src/store/migrate.js";
import { query, TEMPLATE, urlOf } from "./postgres.js";

declare module "vitest" {
  interface ProvidedContext {
    postgresUrl: string;
    /** Is removed when the run ends. */
    scratchFolder: string;
  }
}

/** Starts the one PostgreSQL server of a test run, with a migrated database for tests to clone. */
export default async function setup(project: TestProject) {
  const queue = process.env.CRIS_TEST_QUEUE || "postgres";
  if (queue !== "postgres" && queue !== "redis") throw new Error("CRIS_TEST_QUEUE must be postgres or redis.");
  const folder = mkdtempSync(join(tmpdir(), "cris-test-"));
  const server = await joinEmbeddedServer(folder, process.env.CRIS_POSTGRES_BIN);
  async function teardown() {
    await server.leave();
    rmSync(folder, { recursive: true, force: true });
  }
  try {
    // Nothing here has to survive a power cut. The tests of crashes start servers of their own.
    for (const setting of ["fsync", "full_page_writes"]) await query(server.url, `alter system set ${setting} = off`);
    await query(server.url, "select pg_reload_conf()");
    await query(server.url, `create database ${TEMPLATE}`);
    const url = urlOf(server.url, TEMPLATE);
    const database = new Database(url);
    await migrate(database).finally(() => database.close());
    await (await postgresBackend(url)).close();
  } catch (error) {
    await teardown();
    throw error;
  }
  project.provide("postgresUrl", server.url);
  project.provide("scratchFolder", folder);
  return teardown;
}
