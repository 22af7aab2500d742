import { expect, test } from "vitest";
import { brief } from "../mapping/support.js";
import { hitNumbers, idsOf, loopbackSource } from "./loopback-source.js";

const feed = (total, entries = "", start = 0) => ({
  body: `<feed xmlns="http://www.w3.org/2005/Atom" xmlns:o="http://a9.com/-/spec/opensearch/1.1/" xmlns:x="http://arxiv.org/schemas/atom">
    <o:totalResults>${total}</o:totalResults><o:startIndex>${start}</o:startIndex>${entries}</feed>`,
});
const ERROR =
  "<entry><id>https://arxiv.org/api/errors#bad</id><title>Error</title><summary>bad start</summary></entry>";

const listing =
  (total) =>
  ({ query }) => {
    const entry = (n) => `<entry><id>http://arxiv.org/abs/2401.0000${n}v1</id><title>T</title></entry>`;
    return feed(total, hitNumbers(query.start, query.max_results, total).map(entry).join(""), query.start);
  };

test("a preprint is complete, and its id has no version", async () => {
  const entry = `<entry><id>http://arxiv.org/abs/math/0309999v2</id><title>Knots in\n  kelp</title><summary> Many\nknots. </summary>
    <published>2003-09-08T23:00:00Z</published><updated>2005-01-01T00:00:00Z</updated>
    <author><name>Kelp Collaboration</name></author><author><name> :</name></author>
    <author><name>Anna van der Berg</name><x:affiliation>Kelp Institute</x:affiliation></author>
    <x:doi>10.5555/Knots</x:doi><x:journal_ref>J. Kelp 4 (2004) 1</x:journal_ref>
    <category term="q-bio.PE"/><category term="math.GT"/><x:primary_category term="math.GT"/></entry>`;
  const { imports } = await loopbackSource("arxiv", () => feed(1, entry));
  const { id, metadata } = await imports.get("arxiv", "math/0309999");
  expect(id).toBe("math/0309999");
  expect(brief(metadata)).toEqual({
    "dc.title": ["Knots in kelp"],
    "dc.contributor.author": ["Kelp Collaboration", "van der Berg, Anna"],
    "oairecerif.author.affiliation": ["-", "Kelp Institute"],
    "dc.date.issued": ["2003-09-08"],
    "dc.type": ["Preprint"],
    "dc.description.abstract": ["Many knots."],
    "dc.subject": ["math.GT", "q-bio.PE"],
    "dc.identifier.arxiv": ["math/0309999"],
    "dc.identifier.doi": ["10.5555/knots"],
    "dc.identifier.uri": ["https://arxiv.org/abs/math/0309999"],
    "dc.identifier.citation": ["J. Kelp 4 (2004) 1"],
  });
});

test.each([
  ["arXiv:2401.00001v2", "2401.00001v2"],
  ["https://arxiv.org/pdf/2401.00001.pdf", "2401.00001"],
  ["10.48550/arXiv.2401.00001", "2401.00001"],
  ["math.GT/0309999", "math/0309999"],
])("%s is asked for as %s, and may be unknown", async (given, sent) => {
  const { imports, asked } = await loopbackSource("arxiv", () => feed(0));
  await expect(imports.get("arxiv", given)).rejects.toMatchObject({ failure: "not-found" });
  expect(asked[0].query).toEqual({ id_list: sent });
});

test("a search pages, and asks for every word", async () => {
  const { imports, asked } = await loopbackSource("arxiv", listing(3));
  const page = await imports.search("arxiv", { query: 'ti:"knots" ANDNOT (kelp' }, { page: 1, size: 2 });
  expect([idsOf(page), page.total]).toEqual([["2401.00003"], 3]);
  expect(asked[0].query.search_query).toBe("all:ti AND all:knots AND all:kelp");
  expect(await imports.search("arxiv", { query: "kelp" }, { page: 5 })).toMatchObject({ results: [], total: 3 });
});

test("an item without hits is tried with less and less", async () => {
  const { imports, asked } = await loopbackSource("arxiv", listing(0));
  const metadata = {
    "dc.identifier.doi": [{ value: "10.5555/other" }],
    "dc.title": [{ value: 'On "knots" {author}' }],
    "dc.creator": [{ value: "Quill, Ada" }],
  };
  expect(await imports.search("arxiv", { metadata })).toMatchObject({ results: [], total: 0 });
  expect(asked.map(({ query }) => query.search_query)).toEqual([
    'ti:"On knots {author}" AND au:"Quill"',
    'ti:"On knots {author}"',
  ]);
});

test.each([
  [feed(1, ERROR), "bad-request", "bad start"],
  [{ status: 400, ...feed(1, ERROR) }, "bad-request", "bad start"],
  [feed(40), "unavailable", "this page of them is empty"],
  [{ body: "Rate exceeded." }, "unavailable", "not well-formed"],
])("error %# is told apart", async (answer, failure, message) => {
  const { imports } = await loopbackSource("arxiv", () => answer);
  await expect(imports.search("arxiv", { query: "kelp" })).rejects.toMatchObject({
    failure,
    message: expect.stringContaining(message),
  });
});
