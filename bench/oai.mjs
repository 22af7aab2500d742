// Times the OAI-PMH endpoint on a large synthetic collection.
// Usage: node bench/oai.mjs [FOLDER]. With a folder, the collection is kept there and used again.
import { cpus } from "node:os";
import { itemLine, printTimes, withCollection, word } from "./collection.mjs";

const [ITEMS, PEOPLE, ORGUNITS, JOURNALS] = [100_000, 50_000, 2000, 1000];
const LIST = "/oai?verb=ListRecords&metadataPrefix=oai_cerif_openaire_v1_2";

await withCollection(load, measure);

function work(n, abstract = Array.from({ length: 100 }, (_, at) => word((n + at * 977) % 30_011)).join(" ")) {
  const people = [1, 3, 7, 11].map((step) => (n * step + step) % PEOPLE);
  return itemLine(n, {
    "dc.title": [[3, 7, 11, 13, 17, 19].map((step) => word((n * step) % (30_011 + step))).join(" ")],
    "dc.description.abstract": [abstract],
    "dc.date.issued": [String(1990 + (n % 35))],
    "dc.identifier.doi": [`10.5555/bench.${n}`],
    "dc.contributor.author": people.map((one) => `${word(one)}, ${word(one % 500)}`),
    "oairecerif.author.affiliation": people.map((one) => `${word(one % ORGUNITS)} University`),
    "dc.relation.journal": [`Journal of ${word(n % JOURNALS)}`],
  });
}

function* works() {
  for (let n = 0; n < ITEMS; n++) yield work(n);
}

async function load({ write, run }) {
  const mapping = { "oairecerif.author.affiliation": { shortName: "principalaffiliation" } };
  const fields = {
    "dc.contributor.author": { entity: "researcher", match: "name", mapping },
    "oairecerif.author.affiliation": { entity: "orgunit", match: "name" },
    "dc.relation.journal": { entity: "journal", match: "name" },
  };
  const oai = { repositoryIdentifier: "bench.example", name: "Bench", adminEmail: "cris@bench.example" };
  await write("cris.config.yaml", [JSON.stringify({ fields, oai })]);
  await write("items.jsonl", works());
  await run("ingest", "items.jsonl");
}

async function measure(get, { write, run }) {
  const seconds = (start) => `${((performance.now() - start) / 1000).toFixed(1)} s`;
  const patiently = (path) =>
    get(path).catch((error) => (error.message.includes('"status":503') ? patiently(path) : Promise.reject(error)));
  console.log(`${cpus().length} x ${cpus()[0].model}`);

  let start = performance.now();
  let page = await patiently(LIST);
  console.log(`until the first page: ${seconds(start)}`);

  start = performance.now();
  let [records, last] = [0, LIST];
  for (;;) {
    records += page.split("\n<record>").length - 1;
    const token = /<resumptionToken>([^<]+)/.exec(page)?.[1];
    if (!token) break;
    last = `/oai?verb=ListRecords&resumptionToken=${token}`;
    page = await get(last);
  }
  console.log(`a full harvest of ${records} records: ${seconds(start)}`);

  const from = /<responseDate>([^<]+)/.exec(page)[1];
  await write("edit.jsonl", [work(7, `Edited at ${from}`)]);
  await run("ingest", "edit.jsonl");
  const identifier = /<identifier>([^<]+)/.exec(page)[1];
  const calls = {
    "the changes after one edit": `${LIST}&from=${from}`,
    "the first page": LIST,
    "the last page": last,
    "a page of works": `${LIST}&set=works`,
    "a page of persons": `${LIST}&set=openaire_cris_persons`,
    "an empty set": `${LIST}&set=openaire_cris_patents`,
    GetRecord: `/oai?verb=GetRecord&metadataPrefix=oai_dc&identifier=${identifier}`,
  };
  await printTimes(Object.entries(calls).map(([label, path]) => [label, () => get(path)]));
}
