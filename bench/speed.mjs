// The speed figures of docs/internals/speed.md, each a ratio within this run.
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { baseline } from "./speed/baseline.mjs";
import { ingest, popular, scale, works } from "./speed/bulk.mjs";
import { Corpus } from "./speed/corpus.mjs";
import { live } from "./speed/live.mjs";
import { Stage } from "./speed/stage.mjs";

const MEASURES = { ingest, scale, popular, works, live };
const QUEUES = ["postgres", "redis"];

const { values, positionals } = parseArgs({ options: { queue: { type: "string" } }, allowPositionals: true });
const queues = values.queue ? [values.queue] : QUEUES;
const names = positionals.length > 0 ? positionals : Object.keys(MEASURES);
if (!names.every((name) => Object.hasOwn(MEASURES, name)) || !queues.every((queue) => QUEUES.includes(queue))) {
  console.error(`Usage: npm run bench -- [--queue ${QUEUES.join("|")}] [${Object.keys(MEASURES).join("|")}]...`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const queue of queues) {
  const stage = new Stage();
  const interrupted = () => stage.close().finally(() => process.exit(130));
  process.once("SIGINT", interrupted);
  try {
    await stage.open(queue);
    const baselineMs = await baseline(await stage.database(), new Corpus(20_000).items(2000));
    console.log(`\nThe queue on ${queue}. The baseline takes ${baselineMs.toFixed(2)} ms for an item.\n`);
    for (const name of names) {
      for await (const [what, ratio, detail] of MEASURES[name](stage, baselineMs))
        console.log(`${what.padEnd(66)} ${ratio.toFixed(2).padStart(6)}   ${detail}`);
    }
  } catch (error) {
    if (error.code !== "ENOENT" || error.path !== "redis-server") throw error;
    console.error("\nThe queue on Redis was not measured: redis-server is not on the PATH.");
    process.exitCode = 1;
  } finally {
    process.off("SIGINT", interrupted);
    await stage.close();
  }
}
