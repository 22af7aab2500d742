// What the benches of routes share: a large collection that is loaded once, a service on it, and a timer.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";

const TRIES = 7;
const MAIN = join(import.meta.dirname, "../dist/src/cli/main.js");
const SYLLABLES = "ba de fi go ku la me ni po ru sa te vi wo zu ha je ki lo mu".split(" ");
const ENV = { PATH: process.env.PATH, CRIS_OFFLINE: "1", CRIS_PORT: "0", CRIS_TOKEN: "bench" };

/** A different word for each number. */
export function word(number) {
  const text = [...(number + 400).toString(20)].map((digit) => SYLLABLES[Number.parseInt(digit, 20)]).join("");
  return text[0].toUpperCase() + text.slice(1);
}

export function itemLine(id, fields) {
  const metadata = Object.entries(fields).map(([field, values]) => [field, values.map((value) => ({ value }))]);
  return `${JSON.stringify({ id: String(id), metadata: Object.fromEntries(metadata) })}\n`;
}

/**
 * Calls `load` unless the folder named on the command line holds the collection already, and then `measure` while a
 * service runs. Without a folder, the collection is removed afterwards.
 */
export async function withCollection(load, measure) {
  const kept = process.argv[2] && resolve(process.argv[2]);
  const folder = kept ?? mkdtempSync(join(tmpdir(), "cris-bench-"));
  const cris = (...args) =>
    spawn(process.execPath, [MAIN, ...args], { cwd: folder, env: ENV, stdio: ["ignore", 2, "pipe"] });
  const write = (name, lines) => pipeline(lines, createWriteStream(join(folder, name)));
  const run = async (...args) => {
    const command = cris(...args);
    command.stderr.pipe(process.stderr);
    if ((await once(command, "close"))[0] !== 0) throw new Error(`cris ${args.join(" ")} failed.`);
  };
  try {
    mkdirSync(folder, { recursive: true });
    if (!existsSync(join(folder, ".cris"))) await load({ write, run });
    const server = cris("serve");
    try {
      await measure(getterOf(await addressOf(server)), { write, run });
    } finally {
      if (server.kill()) await once(server, "close");
    }
  } finally {
    if (!kept) rmSync(folder, { recursive: true, force: true });
  }
}

/** Prints the first and the median time of each call. `calls` maps a label to a function. */
export async function printTimes(calls) {
  console.log("first ms  median ms  route");
  for (const [label, call] of calls) {
    const times = [];
    for (let at = 0; at < TRIES; at++) {
      const start = performance.now();
      await call();
      times.push(Math.round(performance.now() - start));
    }
    const median = times.toSorted((a, b) => a - b)[TRIES >> 1];
    console.log(`${String(times[0]).padStart(8)}  ${String(median).padStart(9)}  ${label}`);
  }
}

async function addressOf(server) {
  for await (const line of createInterface(server.stderr)) {
    const url = /listening at (http:[^"]+)"/.exec(line)?.[1];
    if (url) return url;
  }
  throw new Error("cris serve did not start.");
}

function getterOf(url) {
  return async (path) => {
    const reply = await fetch(url + path, { headers: { authorization: `Bearer ${ENV.CRIS_TOKEN}` } });
    if (!reply.ok) throw new Error(`${path}: ${await reply.text()}`);
    return reply.headers.get("content-type").startsWith("application/json") ? reply.json() : reply.text();
  };
}
