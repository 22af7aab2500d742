// What ROR costs: the time and memory of loading it, and the speed of an ingest with it against one without.
import { resolve } from "node:path";
import { Corpus } from "./speed/corpus.mjs";
import { Stage } from "./speed/stage.mjs";

const [dump, ...files] = process.argv.slice(2).map((path) => resolve(path));
if (!dump) {
  console.error("Usage: node bench/registry.mjs ROR-DUMP [FILE-OF-ITEMS...]");
  process.exit(2);
}

const stage = new Stage();
process.once("SIGINT", () => stage.close().finally(() => process.exit(130)));
try {
  await stage.open("postgres");
  const items = files.length > 0 ? files : [stage.file(new Corpus(10_000).items(10_000))];
  const without = await (await stage.installation()).run("ingest", ...items);
  const installation = await stage.installation();
  const load = await installation.run("registry", "load", "ror", dump);
  const anchored = await installation.run("ingest", ...items);
  for (const [what, { ms, megabytes }] of [
    [`Loading ${load.summary.records} records`, load],
    [`Ingest of ${without.summary.accepted} items without ROR`, without],
    ["The same with ROR", anchored],
  ])
    console.log(`${what.padEnd(40)} ${(ms / 1000).toFixed(1).padStart(6)} s, peak ${Math.round(megabytes)} MB`);
  console.log(`The ingest keeps ${Math.round((100 * without.ms) / anchored.ms)}% of its speed.`);
} finally {
  await stage.close();
}
