// Times reports, lists and public pages on the synthetic output of one university.
// Usage: node bench/reports.mjs [FOLDER]. With a folder, the collection is kept there and used again.
import { cpus } from "node:os";
import { itemLine, printTimes, withCollection, word } from "./collection.mjs";

const [ITEMS, STAFF, GUESTS, PARTNERS, JOURNALS, FUNDERS, PROJECTS] = [100_000, 4000, 40_000, 2000, 1000, 100, 3000];
const [FACULTIES, DEPARTMENTS] = [8, 80];
const UNIVERSITY = `${word(0)} University`;
const TYPES = ["Journal Article", "Journal Article; ISI", "Conference Paper", "Book Chapter", "Report", "Dataset"];

await withCollection(load, measure);

function person(number) {
  return `${word(number)}, ${word(number % 500)}`;
}

/** Each work has two authors from the staff and two from partners. One item in twenty repeats the one before. */
function* items() {
  for (let at = 0; at < ITEMS; at++) {
    const n = at % 20 === 19 ? at - 1 : at;
    const staff = [n % STAFF, (n * 7 + 1 + Math.floor(n / STAFF)) % STAFF];
    const guests = [n % GUESTS, (n * 3 + 1) % GUESTS];
    yield itemLine(at, {
      "dc.title": [[3, 7, 11, 13, 17, 19].map((step) => word((n * step) % (30_011 + step))).join(" ")],
      "dc.description.abstract": [Array.from({ length: 100 }, (_, k) => word((n + k * 977) % 30_011)).join(" ")],
      "dc.date.issued": [String(1990 + (n % 37))],
      "dc.type": [TYPES[n % 7] ?? TYPES[0]],
      "dc.identifier.doi": [`10.5555/bench.${n}`],
      "dc.contributor.author": [...staff, ...guests.map((guest) => STAFF + guest)].map(person),
      "oairecerif.author.affiliation": [
        ...staff.map(() => UNIVERSITY),
        ...guests.map((guest) => `${word(1 + (guest % PARTNERS))} University`),
      ],
      "dc.relation.journal": [`Journal of ${word(n % JOURNALS)}`],
      "oairecerif.funder": n % 2 ? [] : [`${word(5000 + ((n % PROJECTS) % FUNDERS))} Foundation`],
      "dc.relation.project": n % 2 ? [] : [`The ${word(n % PROJECTS)} study`],
    });
  }
}

function* units() {
  yield `id,name,parent\nU,${UNIVERSITY},\n`;
  for (let n = 0; n < FACULTIES; n++) yield `F${n},Faculty of ${word(n)},U\n`;
  for (let n = 0; n < DEPARTMENTS; n++) yield `D${n},Department of ${word(100 + n)},F${n % FACULTIES}\n`;
}

function* staff() {
  yield "id,name,department,start date\n";
  for (let n = 0; n < STAFF; n++) yield `${n},"${person(n)}",D${n % DEPARTMENTS},${1985 + (n % 23)}-01-01\n`;
}

async function load({ write, run }) {
  const types = {
    "dc.contributor.author": "researcher",
    "oairecerif.author.affiliation": "orgunit",
    "oairecerif.funder": "orgunit",
    "dc.relation.project": "project",
    "dc.relation.journal": "journal",
  };
  const fields = Object.fromEntries(Object.entries(types).map(([field, entity]) => [field, { entity, match: "name" }]));
  await write("cris.config.yaml", [JSON.stringify({ fields, publicPages: { enabled: true } })]);
  await write("units.csv", units());
  await write("staff.csv", staff());
  await write("items.jsonl", items());
  await run("ingest", "--entities", "orgunit", "units.csv");
  await run("ingest", "--entities", "researcher", "staff.csv");
  await run("ingest", "items.jsonl");
}

async function measure(get) {
  const largest = async (role, name = "") => (await get(`/api/reports/${role}?size=1&name=${name}`)).results[0];
  const subjects = {
    university: await largest("orgunit"),
    department: await largest("orgunit", "Department"),
    researcher: await largest("researcher"),
  };
  const sizes = Object.entries(subjects).map(([name, { works }]) => `{${name}} has ${works} works`);
  console.log(`${cpus().length} x ${cpus()[0].model}; ${sizes.join(", ")}`);
  const paths = [
    ...["researcher", "orgunit", "funder", "project", "journal"].map((role) => `/api/reports/${role}`),
    "/api/reports/researcher?format=csv",
    "/api/reports/orgunit?year=2024",
    ...Object.keys(subjects).flatMap((name) => [
      `/api/entities/{${name}}/outputs`,
      `/api/entities/{${name}}/collaborators`,
      `/pages/{${name}}`,
    ]),
    "/api/entities/{department}/outputs?format=bibtex",
  ];
  const filled = (path) => path.replace(/\{(\w+)\}/, (_, name) => subjects[name].entity);
  await printTimes(paths.map((path) => [path, () => get(filled(path))]));
}
