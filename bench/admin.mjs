// Times the routes behind the admin page on a large synthetic collection.
// Usage: node bench/admin.mjs [FOLDER]. With a folder, the collection is kept there and used again.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";

const [ITEMS, PEOPLE, ORGUNITS, JOURNALS] = [100_000, 97_000, 2000, 1000];
const AUTHORS_PER_ITEM = 4;
const TRIES = 7;
const MAIN = join(import.meta.dirname, "../dist/src/cli/main.js");
const SYLLABLES = "ba de fi go ku la me ni po ru sa te vi wo zu ha je ki lo mu".split(" ");

const kept = process.argv[2] && resolve(process.argv[2]);
const folder = kept ?? mkdtempSync(join(tmpdir(), "cris-bench-"));
const env = { PATH: process.env.PATH, CRIS_OFFLINE: "1", CRIS_PORT: "0", CRIS_TOKEN: "bench" };
const cris = (...args) => spawn(process.execPath, [MAIN, ...args], { cwd: folder, env, stdio: ["ignore", 2, "pipe"] });

try {
  if (!existsSync(join(folder, ".cris"))) await load();
  const server = cris("serve");
  try {
    await measure(await addressOf(server));
  } finally {
    if (server.kill()) await once(server, "close");
  }
} finally {
  if (!kept) rmSync(folder, { recursive: true, force: true });
}

function word(number) {
  const text = [...(number + 400).toString(20)].map((digit) => SYLLABLES[Number.parseInt(digit, 20)]).join("");
  return text[0].toUpperCase() + text.slice(1);
}

function* lines() {
  for (let n = 0; n < ITEMS; n++) {
    const people = Array.from({ length: AUTHORS_PER_ITEM }, (_, place) => (n * AUTHORS_PER_ITEM + place) % PEOPLE);
    // Half of all authors are at the first orgunit, as they are at a repository's own institution.
    const fields = {
      "dc.title": [[3, 7, 11, 13, 17, 19].map((step) => word((n * step) % 30_011)).join(" ")],
      "dc.description.abstract": [Array.from({ length: 100 }, (_, at) => word((n + at * 977) % 30_011)).join(" ")],
      "dc.date.issued": [String(1990 + (n % 35))],
      "dc.contributor.author": people.map((one) => `${word(one)}, ${word(one % 500)}`),
      "dc.contributor.editor": n % 50 === 0 ? ["et al."] : [],
      "oairecerif.author.affiliation": people.map((one) => `${word(one % 2 ? one % (2 * ORGUNITS) : 0)} University`),
      "dc.relation.journal": [`Journal of ${word(n % JOURNALS)}`],
    };
    const metadata = Object.entries(fields).map(([field, values]) => [field, values.map((value) => ({ value }))]);
    yield `${JSON.stringify({ id: String(n), metadata: Object.fromEntries(metadata) })}\n`;
  }
}

async function load() {
  mkdirSync(folder, { recursive: true });
  const mapping = { "oairecerif.author.affiliation": { shortName: "principalaffiliation" } };
  const fields = {
    "dc.contributor.author": { entity: "researcher", match: "name", mapping },
    "dc.contributor.editor": { entity: "researcher", match: "name" },
    "oairecerif.author.affiliation": { entity: "orgunit", match: "name" },
    "dc.relation.journal": { entity: "journal", match: "name" },
  };
  writeFileSync(join(folder, "cris.config.yaml"), JSON.stringify({ fields }));
  await pipeline(lines(), createWriteStream(join(folder, "items.jsonl")));
  const ingest = cris("ingest", "items.jsonl");
  ingest.stderr.pipe(process.stderr);
  if ((await once(ingest, "close"))[0] !== 0) throw new Error("The collection could not be loaded.");
}

async function addressOf(server) {
  for await (const line of createInterface(server.stderr)) {
    const url = /listening at (http:[^"]+)"/.exec(line)?.[1];
    if (url) return url;
  }
  throw new Error("cris serve did not start.");
}

async function measure(url) {
  const get = async (path) => {
    const reply = await fetch(`${url}/api/${path}`, { headers: { authorization: `Bearer ${env.CRIS_TOKEN}` } });
    if (!reply.ok) throw new Error(`${path}: ${await reply.text()}`);
    return reply.json();
  };
  const { results: orgunits } = await get(`entities?type=orgunit&counts=true&name=${word(0)}`);
  const busiest = orgunits.sort((a, b) => b.linkCount - a.linkCount)[0];
  console.log(`${cpus().length} x ${cpus()[0].model}; {id} has ${busiest.linkCount} links`);
  console.log("first ms  median ms  route");
  for (const path of [
    "overview",
    "entities?counts=true",
    "entities?counts=true&name=d",
    `entities?counts=true&name=${word(4321)}`,
    "entities?counts=true&page=2500",
    "entities/{id}",
    "entities/{id}/names",
    "entities/{id}/links",
    "items",
    "items?outcome=skipped",
    `items?query=${word(4321)}`,
    "items?query=d",
    "items/777",
    "review",
    "review/questions?size=1",
  ]) {
    const times = [];
    for (let at = 0; at < TRIES; at++) {
      const start = performance.now();
      await get(path.replace("{id}", busiest.id));
      times.push(Math.round(performance.now() - start));
    }
    const median = times.toSorted((a, b) => a - b)[TRIES >> 1];
    console.log(`${String(times[0]).padStart(8)}  ${String(median).padStart(9)}  /api/${path}`);
  }
}
