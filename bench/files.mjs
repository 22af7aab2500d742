// Records per second for each bibliographic format, with citation-js beside BibTeX and RIS. See docs/reference/files.md.
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { Cite } from "@citation-js/core";
import "@citation-js/plugin-bibtex";
import "@citation-js/plugin-ris";
import { readImportRecords } from "../dist/src/formats/read/import-records.js";
import { article, WRITERS } from "./files.samples.mjs";

const ROUNDS = 3;
const CITATION_JS_TYPES = { bibtex: "@biblatex/text", ris: "@ris/file" };

const count = Number(process.argv[2] ?? 5000);
if (!Number.isInteger(count) || count < 1) {
  console.error("Usage: npm run bench:files -- [number of records]");
  process.exit(2);
}

async function ours(path) {
  let [records, last] = [0, undefined];
  for await (const chunk of readImportRecords(path)) {
    for (const result of chunk) {
      if (result.kind !== "record") throw new Error(`${path}:${result.line}: ${result.message}`);
      records++;
      last = result.record;
    }
  }
  return { records, title: last.metadata["dc.title"][0].value };
}

async function citationJs(path, format) {
  const { data } = new Cite(await readFile(path, "utf8"), {
    forceType: CITATION_JS_TYPES[format],
    generateGraph: false,
  });
  return { records: data.length, title: data.at(-1).title };
}

async function seconds(read, path, format, articles) {
  const start = performance.now();
  const { records, title } = await read(path, format);
  const elapsed = (performance.now() - start) / 1000;
  if (records !== articles.length || title !== articles.at(-1).title) {
    throw new Error(`${read.name} misread ${format}: ${records} records, the last one "${title}"`);
  }
  return elapsed;
}

async function measure(folder, format, articles) {
  const readers = format in CITATION_JS_TYPES ? [ours, citationJs] : [ours];
  const path = join(folder, format);
  const few = articles.slice(0, 500);
  await writeFile(path, WRITERS[format](few));
  for (const read of readers) await seconds(read, path, format, few);

  const text = WRITERS[format](articles);
  await writeFile(path, text);
  const best = readers.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, read] of readers.entries())
      best[at] = Math.min(best[at], await seconds(read, path, format, articles));
  }
  const [own, theirs] = best;
  const rate = (time) => Math.round(articles.length / time).toLocaleString("en");
  const megabytes = (Buffer.byteLength(text) / 1e6 / own).toFixed(1);
  return [format, rate(own), megabytes, theirs ? rate(theirs) : "", theirs ? (theirs / own).toFixed(1) : ""];
}

const printRow = (cells) => console.log(`| ${cells.map((cell) => cell.padEnd(12)).join(" | ")} |`);

const articles = Array.from({ length: count }, (_, n) => article(n));
const folder = await mkdtemp(join(tmpdir(), "cris-bench-"));
try {
  console.log(`${count} records, best of ${ROUNDS}; Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`);
  printRow(["Format", "Records/s", "MB/s", "citation-js", "Ratio"]);
  printRow(Array(5).fill("-".repeat(12)));
  for (const format of Object.keys(WRITERS)) printRow(await measure(folder, format, articles));
} finally {
  await rm(folder, { recursive: true });
}
