// Pushes examples/ through the queue on a throwaway database, with the commands that a user would type.
// With --serve, the service then runs on that database until it is interrupted.
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { describeResult } from "./demo-report.mjs";

const root = join(import.meta.dirname, "..");
const options = process.argv.slice(2);
if (options.some((option) => option !== "--serve")) {
  console.error("Usage: npm run demo [-- --serve]");
  process.exit(2);
}

let running;
let interruptedBy;
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => {
    // Told twice, a command would exit at once and leave its database server behind.
    if (!interruptedBy) running?.kill("SIGTERM");
    interruptedBy ??= signal;
  });
}
// Whoever reads the output may stop early, as `head` does.
process.stdout.on("error", () => {});

const dataDir = mkdtempSync(join(tmpdir(), "cris-demo-"));
// Nothing of the user's own installation may be read or changed.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(CRIS_(?!POSTGRES_BIN$)|PG|(DATABASE|REDIS)_URL$)/.test(name)),
  ),
  CRIS_CONFIG: "examples/cris.config.yaml",
  CRIS_DATA_DIR: dataDir,
  CRIS_OFFLINE: "1",
};

try {
  const summary = JSON.parse(await cris("ingest", "examples/events.jsonl", "examples/items.csv", "--json"));
  const entities = await exported("entities");
  const links = await exported("links");
  console.log(describeResult(summary, entities, links));
  if (options.includes("--serve")) await serve();
} catch (error) {
  console.error(interruptedBy ? "Interrupted." : error.message);
  process.exitCode = interruptedBy ? 128 + constants.signals[interruptedBy] : 1;
} finally {
  rmSync(dataDir, { recursive: true, force: true });
}

async function exported(kind) {
  return (await cris("export", kind))
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

async function serve() {
  const token = randomBytes(12).toString("hex");
  const service = start(["serve"], { CRIS_TOKEN: token, CRIS_PORT: process.env.CRIS_PORT });
  let last = "";
  createInterface(service.stderr).on("line", (line) => {
    last = line;
    const page = /the admin page is at (http:[^"]+)"/.exec(line)?.[1];
    if (page) console.log(`\nOpen ${page} and sign in with the token ${token}\nCtrl-C stops it and removes its data.`);
  });
  const [code] = await once(service, "close");
  if (code !== 0) throw new Error(`cris serve failed:\n${last}`);
}

function start(args, variables) {
  if (interruptedBy) throw new Error(interruptedBy);
  // Detached, so that Ctrl-C reaches it only through the handler above.
  running = spawn(process.execPath, ["dist/src/cli/main.js", ...args], {
    cwd: root,
    env: { ...env, ...variables },
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  return running;
}

async function cris(...args) {
  start(args);
  const [output, errors, [code]] = await Promise.all([
    text(running.stdout),
    text(running.stderr),
    once(running, "close"),
  ]);
  if (code !== 0) throw new Error(`cris ${args.join(" ")} failed:\n${errors || output}`);
  return output;
}
