import { Cite } from "@citation-js/core";
import "@citation-js/plugin-bibtex";
import "@citation-js/plugin-ris";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cite } from "../../../src/formats/write/citations/cite.js";
import { writeCitations } from "../../../src/formats/write/citations/formats.js";
import { citationText } from "../../../src/model/citation.js";
import { item } from "../../support/items.js";
import { readWorks } from "../read/support.js";

const ID = "0b0e7c3a-58f1-4c0e-9d11-6a1f3f9c01d2";
const ARTICLE = {
  "dc.title": "Salt & {ice} at 5% in C_4 marshes -- $3 a day, <10 m ~ Øresund",
  "dc.contributor.author": ["Müller, Jana", "Food and Water Study Group", "van der Berg, Anna", "Abel, Bo, Jr."],
  "dc.date.issued": "2021-03",
  "dc.type": "Journal Article",
  "dc.relation.ispartof": "Annals of Tide & Time",
  "oaire.citation.volume": "12",
  "oaire.citation.issue": "3",
  "oaire.citation.startPage": "101",
  "oaire.citation.endPage": "110",
  "dc.publisher": "Fen Press",
  "dc.identifier.doi": "10.5555/marsh_1",
  "dc.identifier.uri": "https://repository.example/handle/1/2?a=b%20c",
  "dc.relation.issn": ["0378-5955", "1234-5679"],
  "dc.language.iso": "en",
  "dc.subject": ["tides", "salt marsh"],
  "dc.description.abstract": "Marshes sink.\nER  - \nThey sink #fast.",
};
const CHAPTER = {
  "dc.title": "=Reeds",
  "dc.contributor.author": "Quill, Ada",
  "dc.contributor.editor": ["Lind, Bo", "Dahl, Cy"],
  "dc.date.issued": "2019-11-05",
  "dc.subject": ["reeds", "food, water and soil"],
  "dc.type": "info:eu-repo/semantics/bookPart",
  "dc.relation.ispartofbook": "A Book of Fens",
  "dc.identifier.isbn": "9780306406157",
  "dc.publisher": "Fen Press",
};
const OTHERS = ["Book", "Conference paper", "Thesis", "Report", "Preprint", "Dataset", "Software", "Patent"].map(
  (type) => ({ "dc.title": `A ${type}`, "dc.type": type, "dc.contributor.author": "Quill, Ada" }),
);

const citationOf = (fields, id = ID) => cite(id, item("1", fields).metadata, [], new Map());
const numbered = (works) => works.map((fields, at) => citationOf(fields, `${ID.slice(0, -3)}${100 + at}`));

async function written(format, citations) {
  let text = "";
  for await (const piece of writeCitations(format, [citations.slice(0, 1), [], citations.slice(1)])) text += piece;
  return text;
}

async function readBack(format, citations) {
  const { records, rejected } = await readWorks(await written(format, citations));
  expect(rejected).toEqual([]);
  return records.map(({ metadata }, at) => cite(citations[at].id, metadata, [], new Map()));
}

describe.each(["csv", "bibtex", "ris", "csl-json"])("%s", (format) => {
  test("our own reader gives back every part of every work", async () => {
    const citations = numbered([ARTICLE, CHAPTER, ...OTHERS]);
    expect(await readBack(format, citations)).toEqual(citations);
  });

  test("a title comes back as it was, whatever signs it has", async () => {
    const signs = fc.string({ unit: fc.constantFrom(..."aB é\\{}$%&#_^~\"'`-,;=@?!"), maxLength: 12 });
    const titles = fc.sample(signs, { seed: 1, numRuns: 100 }).map((text) => `On ${text} ice`);
    const citations = numbered(titles.map((title) => ({ ...ARTICLE, "dc.title": title })));
    expect((await readBack(format, citations)).map(({ title }) => title)).toEqual(citations.map(({ title }) => title));
  });
});

test.each(["bibtex", "ris", "csl-json"])("Citation.js reads our %s", async (format) => {
  const { data } = new Cite(await written(format, numbered([ARTICLE, CHAPTER])));
  expect(data).toMatchObject([
    {
      type: "article-journal",
      author: [{ family: "Müller", given: "Jana" }, {}, { given: "Anna" }, { family: "Abel", suffix: "Jr." }],
      "container-title": "Annals of Tide & Time",
      issued: { "date-parts": [[2021, 3]] },
      page: "101-110",
      DOI: "10.5555/marsh_1",
    },
    { type: "chapter", title: expect.stringContaining("=Reeds"), editor: [{ family: "Lind" }, { family: "Dahl" }] },
  ]);
});

test.each([
  [CHAPTER, "Quill, Ada (2019). =Reeds. In A Book of Fens. Fen Press."],
  [{ "dc.title": "Why <i>ice</i>?" }, "Why ice? (n.d.)."],
  [{ "dc.title": "Fens", "dc.contributor.editor": "Lind, B." }, "Lind, B., ed. (n.d.). Fens."],
  [
    { ...ARTICLE, "dc.title": "Why?", "dc.contributor.author": ["Quill, A.", { value: "Hid, D.", securityLevel: 1 }] },
    "Quill, A. (2021). Why? Annals of Tide & Time, 12(3), 101–110. https://doi.org/10.5555/marsh_1",
  ],
])("a citation says what is known and public: %#", (fields, text) => {
  expect(citationText(citationOf(fields))).toBe(text);
});

test("a long list of authors is cut short in a citation, and whole in a file", async () => {
  const authors = Array.from({ length: 30 }, (_, at) => `Abel${"x".repeat(at)}, Ann`);
  const citation = citationOf({ "dc.title": "Many", "dc.contributor.author": authors });

  expect(citationText(citation)).toContain("; and 11 others (n.d.)");
  expect(JSON.parse(await written("csl-json", [citation]))[0].author).toHaveLength(30);
});

test("a work is cited with its own DOI, and never with that of a related work", () => {
  const related = { "dc.relation.doi": "10.5555/article", "dc.relation.isreferencedby.doi": "10.5555/review" };
  expect(citationOf(related).doi).toBeUndefined();
  expect(citationOf({ ...related, "cg.identifier.doi": "https://doi.org/10.5555/data" }).doi).toBe("10.5555/data");
});
