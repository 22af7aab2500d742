// Fits data/models/family-names.json, after `npm run build`:
//
//   node scripts/fit-family-names.mjs COUNTS.tsv[.gz]
//
// The file has a header and the columns name, country and count.
import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { sketchOf } from "../dist/src/names/people/frequency-sketch.js";
import { parseName } from "../dist/src/names/people/name.js";

// Added to each country's total, so that a few people in a small sample do not make a name common.
const UNSEEN_PEOPLE = 20_000;

const [file] = process.argv.slice(2);
const bytes = readFileSync(file);
const [header, ...rows] = (file.endsWith(".gz") ? gunzipSync(bytes) : bytes)
  .toString()
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split("\t"));
const columns = ["name", "country", "count"].map((name) => header.indexOf(name));

const countries = new Map();
for (const row of rows) {
  const [name, code, count] = columns.map((at) => row[at]);
  const country = countries.get(code) ?? { people: UNSEEN_PEOPLE, names: new Map() };
  countries.set(code, country);
  country.people += Number(count);
  for (const word of new Set(parseName(`${name}, A.`).forms.flatMap(({ family }) => family)))
    country.names.set(word, (country.names.get(word) ?? 0) + Number(count));
}

// Two bearers are taken off, since a name that a sample has only twice may be one family's.
const shares = [...countries.values()].flatMap(({ people, names }) =>
  [...names].map(([name, count]) => [name, (count - 2) / people]),
);
const model = { sketch: sketchOf(shares) };
writeFileSync(new URL("../data/models/family-names.json", import.meta.url), `${JSON.stringify(model)}\n`);
