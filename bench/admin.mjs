// Times the routes behind the admin page on a large synthetic collection.
// Usage: node bench/admin.mjs [FOLDER]. With a folder, the collection is kept there and used again.
import { cpus } from "node:os";
import { itemLine, printTimes, withCollection, word } from "./collection.mjs";

const [ITEMS, PEOPLE, ORGUNITS, JOURNALS] = [100_000, 97_000, 2000, 1000];
const AUTHORS_PER_ITEM = 4;

await withCollection(load, measure);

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
    yield itemLine(n, fields);
  }
}

async function load({ write, run }) {
  const mapping = { "oairecerif.author.affiliation": { shortName: "principalaffiliation" } };
  const fields = {
    "dc.contributor.author": { entity: "researcher", match: "name", mapping },
    "dc.contributor.editor": { entity: "researcher", match: "name" },
    "oairecerif.author.affiliation": { entity: "orgunit", match: "name" },
    "dc.relation.journal": { entity: "journal", match: "name" },
  };
  await write("cris.config.yaml", [JSON.stringify({ fields })]);
  await write("items.jsonl", lines());
  await run("ingest", "items.jsonl");
}

async function measure(get) {
  const { results: orgunits } = await get(`/api/entities?type=orgunit&counts=true&name=${word(0)}`);
  const busiest = orgunits.sort((a, b) => b.linkCount - a.linkCount)[0];
  console.log(`${cpus().length} x ${cpus()[0].model}; {id} has ${busiest.linkCount} links`);
  const paths = [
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
  ];
  await printTimes(paths.map((path) => [`/api/${path}`, () => get(`/api/${path.replace("{id}", busiest.id)}`)]));
}
