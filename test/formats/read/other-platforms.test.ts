import { stringify } from "csv-stringify/sync";
import { expect, test } from "vitest";
import { roleByWords } from "../../../src/formats/read/table/header-words.js";
import { read, texts } from "./support.js";

const AUTHOR = "dc.contributor.author";
const JOURNAL = "dc.relation.ispartof";
const ORCID = "0009-0000-0000-0017";
const first = async (content: string) => (await read(content)).records[0];
const summary = (item) => [texts(item, "dc.title"), texts(item, AUTHOR), texts(item, JOURNAL)];
const TIDES = [["Tides"], ["Quill, Ada", "Moss, Ben"], ["Fen Notes"]];

test.each([
  ["Título del trabajo", "Nombre de los autores", "Nombre de la revista"],
  ["Título da produção", "Nome dos autores", "Título do periódico"],
  ["Titre de la publication", "Auteur(s)", "Nom de la revue"],
  ["Titel des Beitrags", "Verfasser*innen", "Erschienen in"],
  ["Name of the paper", "Name of the author/s", "Journal > Title"],
  ["Dublin Core:Title", "Dublin Core:Creator", "Dublin Core:Source"],
  ["display_name", "authorships.author.display_name", "primary_location.source.display_name"],
])("a table with the headers %s, %s and %s is read", async (...header) => {
  const rows = [
    ["id", ...header],
    ["1", "Tides", "Quill, Ada; Moss, Ben", "Fen Notes"],
  ];
  expect(summary(await first(stringify(rows)))).toEqual(TIDES);
});

test.each(["Project title", "Date added", "Author ID", "Number of authors", "Source type", "Name", "Last name"])(
  "the words of %s name no role",
  (header) => expect(roleByWords(header)).toBeUndefined(),
);

test("the parts of numbered authors' names stay together when one is empty", async () => {
  const header = [1, 2, 3].flatMap((n) => ["fname", "mname", "lname"].map((part) => `author${n}_${part}`));
  const rows = [
    ["title", ...header],
    ["Tides", "Ada", "", "Quill", "", "", "Tarn", "Ben", "C.", "Moss"],
  ];
  expect(texts(await first(stringify(rows)), AUTHOR)).toEqual(["Quill, Ada", "Tarn", "Moss, Ben C."]);
});

test.each([
  ["Junco Vela, Ana y Marisma Soto, Pablo", ["Junco Vela, Ana", "Marisma Soto, Pablo"]],
  ["Odile Brume et Yves Marais", ["Brume, Odile", "Marais, Yves"]],
  ["BRUME Odile; LE MARAIS Yves", ["BRUME, Odile", "LE MARAIS, Yves"]],
  ["Quill, Ada^^Moss, Ben", ["Quill, Ada", "Moss, Ben"]],
  ["Junco y Vela, Ana", ["Junco y Vela, Ana"]],
])("the cell %s is divided as a value would be", async (cell, authors) => {
  expect(texts(await first(`Title,Authors\nTides,"${cell}"\n`), AUTHOR)).toEqual(authors);
});

test("EPrints' JSON and XML give the same item, under its address and without e-mail addresses", async () => {
  const uri = "https://eprints.example/id/eprint/7";
  const creators = [
    { name: { family: "Quill", given: "Ada" }, id: "ada@example.org" },
    { name: { family: "Moss", given: "Ben" }, orcid: ORCID },
  ];
  const json = await first(JSON.stringify([{ uri, title: "Tides", creators, publication: "Fen Notes" }]));
  const xml = await first(`<?xml version="1.0"?>
    <eprints><eprint id="${uri}"><title>Tides</title><creators>
      <item><name><family>Quill</family><given>Ada</given></name><id>ada@example.org</id></item>
      <item><name><family>Moss</family><given>Ben</given></name><orcid>${ORCID}</orcid></item>
    </creators><publication>Fen Notes</publication></eprint></eprints>`);

  expect(xml).toEqual(json);
  expect([json.id, summary(json)]).toEqual([uri, TIDES]);
  expect(json.metadata[AUTHOR].map(({ authority }) => authority)).toEqual([undefined, expect.stringContaining(ORCID)]);
  expect(JSON.stringify(json)).not.toContain("@");
});

test("InvenioRDM's records are read from its reply, and their other members are kept as fields", async () => {
  const metadata = {
    title: "Tides",
    creators: ["Quill, Ada", "Moss, Ben"].map((name) => ({ person_or_org: { name } })),
    funding: [{ funder: { name: "Tide Trust" } }],
  };
  const hits = [{ id: "ab-12", metadata, custom_fields: { "journal:journal": { title: "Fen Notes" } } }];
  const item = await first(JSON.stringify({ hits: { hits, total: 1 } }));
  expect(summary(item)).toEqual(TIDES);
  expect(texts(item, "column.metadata_funding_funder_name")).toEqual(["Tide Trust"]);
});
