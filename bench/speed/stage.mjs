// Throwaway servers with durable commits, and installations on them that are driven as users drive them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { Redis } from "ioredis";
import pg from "pg";
import { joinEmbeddedServer } from "../../dist/src/store/embedded/server.js";

const MAIN = join(import.meta.dirname, "../../dist/src/cli/main.js");
const TOKEN = "a-token-for-the-benchmark";
const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`;

export class Stage {
  #folder = mkdtempSync(join(tmpdir(), "cris-bench-"));
  #children = new Set();
  #count = 0;
  #postgres;
  #redisUrl;

  async open(queue) {
    this.#postgres = await joinEmbeddedServer(join(this.#folder, "data"), process.env.CRIS_POSTGRES_BIN);
    if (queue !== "redis") return;
    const port = await freePort();
    const redis = this.spawn("redis-server", ["--port", port, "--bind", "127.0.0.1", "--save", ""]);
    await saying(redis, redis.stdout, /ready to accept connections/i);
    this.#redisUrl = `redis://127.0.0.1:${port}`;
  }

  async database() {
    const name = `bench_${this.#count++}`;
    await query(this.#postgres.url, `create database ${name}`);
    // So that no measure pays for writing out the one before.
    await query(this.#postgres.url, "checkpoint");
    return this.#postgres.url.replace(/\/\w+\?/, `/${name}?`);
  }

  /** An empty installation. Only one is in use at a time, since they share Redis. */
  async installation(config = {}) {
    const env = { CRIS_OFFLINE: "1", CRIS_PORT: "0", CRIS_TOKEN: TOKEN, DATABASE_URL: await this.database() };
    if (this.#redisUrl) {
      env.REDIS_URL = this.#redisUrl;
      const redis = new Redis(this.#redisUrl);
      await redis.flushall().finally(() => redis.disconnect());
    }
    const installation = new Installation(this, { ...env, CRIS_CONFIG: this.file([config]) });
    await installation.warmUp();
    return installation;
  }

  file(records) {
    const path = join(this.#folder, `file-${this.#count++}`);
    writeFileSync(path, records.map((record) => `${JSON.stringify(record)}\n`).join(""));
    return path;
  }

  spawn(command, args, env = {}) {
    const child = spawn(command, args, { cwd: this.#folder, env: { PATH: process.env.PATH, ...env } });
    child.once("spawn", () => this.#children.add(child)).once("close", () => this.#children.delete(child));
    return child;
  }

  async close() {
    await Promise.all([...this.#children].map(stop));
    await this.#postgres?.leave();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}

class Installation {
  #stage;
  #env;
  /** What a command costs that has next to nothing to do, in milliseconds. */
  #startUp = 0;

  constructor(stage, env) {
    this.#stage = stage;
    this.#env = env;
  }

  async warmUp() {
    const empty = [{ id: "warm-up", metadata: {} }];
    await this.ingest(empty);
    this.#startUp = Math.min((await this.ingest(empty)).ms, (await this.ingest(empty)).ms);
  }

  ingest(items) {
    return this.run("ingest", this.#stage.file(items));
  }

  /** Gives the command's summary, its time without the start-up, and its peak memory. */
  async run(...args) {
    const start = performance.now();
    const child = this.#stage.spawn(process.execPath, ["--import", REPORT_MEMORY, MAIN, ...args, "--json"], this.#env);
    const [output, errors, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
    const ms = performance.now() - start - this.#startUp;
    if (code !== 0) throw new Error(`cris ${args[0]} failed:\n${errors}`);
    return { summary: JSON.parse(output), ms, megabytes: Number(/peak (\d+)/.exec(errors)[1]) / 1024 };
  }

  async serve() {
    const child = this.#stage.spawn(process.execPath, [MAIN, "serve"], this.#env);
    const [, url] = await saying(child, child.stderr, /listening at (http:[^"]+)"/);
    return {
      stop: () => stop(child),
      /** Posts the body if there is one. Gives the reply's JSON, or nothing for 404. */
      async ask(path, body) {
        const reply = await fetch(url + path, {
          headers: { authorization: `Bearer ${TOKEN}`, "content-type": "application/json" },
          ...(body && { method: "POST", body: JSON.stringify(body) }),
        });
        const answer = await reply.json();
        if (!reply.ok && reply.status !== 404) throw new Error(`${path}: ${answer.detail}`);
        return reply.ok ? answer : undefined;
      },
    };
  }

  query(sql, values) {
    return query(this.#env.DATABASE_URL, sql, values);
  }
}

async function query(url, sql, values) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql, values).finally(() => client.end())).rows;
}

function saying(child, stream, pattern) {
  return new Promise((resolve, reject) => {
    let log = "";
    stream.on("data", (chunk) => {
      log += chunk;
      if (pattern.test(log)) resolve(pattern.exec(log));
    });
    child.once("error", reject).once("close", () => reject(new Error(`${child.spawnfile} ended:\n${log}`)));
  });
}

async function stop(child) {
  if (child.kill("SIGTERM")) await once(child, "close");
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return String(port);
}
