import { CompiledQuery } from "kysely";
import { pino } from "pino";
import { expect, onTestFinished } from "vitest";
import { exportRecords } from "../../src/features/export/export.js";
import { openInstallation } from "../../src/features/open.js";
import { startReprocess } from "../../src/features/operations/reprocess.js";
import { startRetry } from "../../src/features/operations/retry.js";
import { listProblems, status } from "../../src/features/operations/status.js";
import { type ExportFormat, type ExportKind, writerOf } from "../../src/formats/write/formats.js";
import type { Entity, Link } from "../../src/model/entity.js";
import type { ReprocessOptions } from "../../src/model/options.js";
import { accept, parseEvents } from "../../src/pipeline/accept.js";
import type { Installation } from "../../src/pipeline/installation.js";
import { waitForRun } from "../../src/pipeline/runs.js";
import { startWorkers, type Workers } from "../../src/pipeline/workers.js";
import type { Plugin } from "../../src/plugin/plugin.js";
import { readEnvironment } from "../../src/runtime/config/environment.js";
import { parseConfig } from "../../src/runtime/config/load.js";
import { startService } from "../../src/service.js";
import { testDatabase } from "./database.js";
import { parseJsonLines } from "./folder.js";
import { byName } from "./items.js";
import { ON_REDIS, testRedis } from "./redis.js";

export const TOKEN = "the-test-token";

export interface TestOptions {
  plugins?: Plugin[];
  /** `workers` by default. `service` adds the publishers' queue and the schedules. */
  run?: "workers" | "service" | "nothing";
  /** Another installation's `env`, to share its database and queue. By default it gets its own. */
  env?: Record<string, string>;
}

/** The variables of an installation with a database of its own, and a Redis server if this run is on Redis. */
export async function testEnvironment(): Promise<Record<string, string>> {
  return {
    DATABASE_URL: await testDatabase(),
    REDIS_URL: ON_REDIS ? (await testRedis()).url : "",
    CRIS_OFFLINE: "1",
    CRIS_PORT: "0",
    CRIS_TOKEN: TOKEN,
  };
}

/** An installation in this process, which is stopped and closed when the test ends. */
export async function testCris(config: object = byName(), { plugins, run = "workers", env }: TestOptions = {}) {
  const variables = env ?? (await testEnvironment());
  const installation = await openInstallation(readEnvironment(variables), parseConfig(config), plugins);
  const cris = new TestCris(installation, variables);
  onTestFinished(() => cris.close());
  if (run !== "nothing") await cris.start(run);
  return cris;
}

export class TestCris {
  readonly installation: Installation;
  /** Give it to `testCris` or `testCli` for another process of this installation. */
  readonly env: Record<string, string>;
  /** Every line that was logged, at any level. */
  readonly logs: string[] = [];
  #workers: Workers | undefined;
  #closing: Promise<void> | undefined;

  constructor(installation: Installation, env: Record<string, string>) {
    this.installation = installation;
    this.env = env;
    Object.assign(installation, { log: pino({ level: "trace" }, { write: (line) => this.logs.push(line) }) });
  }

  async start(run: "workers" | "service" = "workers") {
    this.#workers = await (run === "service" ? startService : startWorkers)(this.installation);
  }

  async stop() {
    await this.#workers?.stop();
    this.#workers = undefined;
  }

  close() {
    this.#closing ??= this.stop().finally(() => this.installation.close());
    return this.#closing;
  }

  /** Accepts events or bare items, as one batch, without waiting for them. */
  async send(...events: unknown[]) {
    const { accepted, duplicates } = await accept(this.installation, parseEvents(events));
    return { accepted, duplicates };
  }

  async apply(...events: unknown[]) {
    const receipt = await this.send(...events);
    await this.settled();
    return receipt;
  }

  /** Waits until every event is applied or has failed, and every follow-up has had a try. */
  async settled() {
    const unfinished = `select repository, item from cris.inbox where not failed
      union all select source, key from cris.task where state = 'waiting' and not tried limit 5`;
    await expect.poll(() => this.sql(unfinished), { interval: 3 }).toEqual([]);
  }

  async reprocess(options: ReprocessOptions = {}) {
    return waitForRun(this.installation, await startReprocess(this.installation, options), {});
  }

  async retry(ids?: number[]) {
    return waitForRun(this.installation, await startRetry(this.installation, ids), {});
  }

  status() {
    return status(this.installation);
  }

  async problems() {
    return (await listProblems(this.installation, { limit: 100 })).problems;
  }

  async export(kind: ExportKind, format: ExportFormat = "jsonl") {
    let text = "";
    await exportRecords(this.installation, writerOf(kind, format), async (part) => {
      text += part;
    });
    return text;
  }

  /** Of every status, in the order of their names. */
  async entities(type?: string): Promise<Entity[]> {
    const all: Entity[] = parseJsonLines(await this.export("entities"));
    return all.filter((entity) => !type || entity.type === type).sort((a, b) => a.name.localeCompare(b.name, "en"));
  }

  /** The names of active entities and drafts, in order. */
  async names(type?: string) {
    const listed = (await this.entities(type)).filter(({ status }) => status === "active" || status === "draft");
    return listed.map(({ name }) => name);
  }

  /** The entity with this name or id. There must be exactly one. */
  async entity(nameOrId: string | null | undefined): Promise<Entity> {
    const found = (await this.entities()).filter(({ id, name }) => name === nameOrId || id === nameOrId);
    expect(found, `the entities known as ${nameOrId}`).toHaveLength(1);
    return found[0] as Entity;
  }

  /** The text of a property's values. */
  async property(nameOrId: string, property: string) {
    return ((await this.entity(nameOrId)).properties[property] ?? []).map(({ value }) => value);
  }

  async links(item?: string, field?: string): Promise<Link[]> {
    const all: Link[] = parseJsonLines(await this.export("links"));
    return all.filter((link) => (!item || link.item === item) && (!field || link.field === field));
  }

  /** The entity id of each link, or null. */
  async linked(item?: string, field?: string) {
    return (await this.links(item, field)).map(({ entity }) => entity);
  }

  async items() {
    return parseJsonLines(await this.export("items"));
  }

  async sql(text: string, ...values: unknown[]) {
    return (await this.installation.db.executeQuery(CompiledQuery.raw(text, values))).rows as Record<string, unknown>[];
  }
}
