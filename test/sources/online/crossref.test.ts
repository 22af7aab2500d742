import { describe, expect, test } from "vitest";
import { brief } from "../mapping/support.js";
import { crossrefWork } from "./crossref-work.js";
import { hitNumbers, idsOf, loopbackSource } from "./loopback-source.js";

const ok = (message) => ({ json: { status: "ok", message } });

test("a work is complete", async () => {
  const { imports, asked } = await loopbackSource("crossref", () => ok(crossrefWork), { contact: "a@example.org" });
  const { source, id, metadata } = await imports.get("CROSSREF", "https://doi.org/10.5555/Kelp?1");
  expect(asked).toEqual([{ path: "/works/10.5555%2Fkelp", query: { mailto: "a@example.org" } }]);
  expect([source, id]).toEqual(["crossref", "10.5555/kelp"]);
  expect(brief(metadata)).toEqual({
    "dc.title": ["Kelp & CO2"],
    "dc.title.alternative": ["A survey"],
    "dc.contributor.author": ["Carberry, Josiah <orcid::0000-0002-1825-0097>", "Ice Study Group", "Quill"],
    "oairecerif.author.affiliation": ["Brown University <ror::05gq02987>", "-", "Kelp Institute"],
    "dc.contributor.editor": ["Reed, Bo, Jr."],
    "dc.date.issued": ["2024-03"],
    "dc.type": ["Article"],
    "dc.language.iso": ["en"],
    "dc.description.abstract": ["Kelp grows."],
    "dc.subject": ["Ecology"],
    "dc.publisher": ["Tide Press"],
    "dc.identifier.doi": ["10.5555/kelp"],
    "dc.identifier.uri": ["https://doi.org/10.5555/kelp"],
    "dc.relation.ispartof": ["Journal of Kelp <issn::2049-3630>"],
    "dc.relation.issn": ["2049-3630", "0378-5955"],
    "oaire.citation.volume": ["4"],
    "oaire.citation.issue": ["2"],
    "oaire.citation.startPage": ["10"],
    "oaire.citation.endPage": ["19"],
    "oairecerif.funder": [
      "European Commission <fundref::501100000780>",
      "European Commission <fundref::501100000780>",
      "Kelp Fund",
    ],
    "dc.relation.project": ["101000001 <grant::ec/101000001>", "101000002 <grant::ec/101000002>", "-"],
    "dc.relation.grantno": ["101000001", "101000002", "-"],
  });
});

test("a chapter's book is no journal, but its series is", async () => {
  const chapter = {
    DOI: "10.5555/c",
    type: "book-chapter",
    ISBN: ["9780000000002"],
    issued: { "date-parts": [[null]] },
  };
  const items = [
    { ...chapter, "container-title": ["The Book"] },
    { ...chapter, "container-title": ["The Series", "The Book"], ISSN: ["2049-3630"] },
  ];
  const { imports } = await loopbackSource("crossref", () => ok({ items, "total-results": 2 }));
  const records = (await imports.search("crossref", { query: "book" })).results.map(({ metadata }) => brief(metadata));
  expect(
    records.map((one) => [one["dc.relation.ispartof"], one["dc.relation.ispartofbook"], one["dc.date.issued"]]),
  ).toEqual([
    [undefined, ["The Book"], undefined],
    [["The Series <issn::2049-3630>"], ["The Book"], undefined],
  ]);
});

test("an item is looked for by its DOI, and then by title and author", async () => {
  const { imports, asked } = await loopbackSource("crossref", ({ path }) =>
    path === "/works" ? ok({ items: [crossrefWork], "total-results": 1 }) : { status: 404 },
  );
  const metadata = {
    "dc.identifier.doi": [{ value: "doi:10.5555/gone" }],
    "dc.title": [{ value: "<i>Kelp</i> beds" }],
    "dc.contributor.author": [{ value: "Josiah Carberry" }],
  };
  expect(idsOf(await imports.search("crossref", { metadata }))).toEqual(["10.5555/kelp"]);
  expect(asked.map(({ path, query }) => query["query.bibliographic"] ?? path)).toEqual([
    "/works/10.5555%2Fgone",
    "Kelp beds Carberry",
  ]);
});

const ISSNS = ["2049-3630", "0378-5955", "0317-8471"];

describe.each([
  { source: "crossref", path: "/works", entry: (n) => ({ DOI: `10.5555/${n}` }), third: "10.5555/3" },
  { source: "crossrefJournal", path: "/journals", entry: (n) => ({ ISSN: [ISSNS[n - 1]] }), third: ISSNS[2] },
  { source: "crossrefFunder", path: "/funders", entry: (n) => ({ id: String(n), uri: "u" }), third: "3" },
])("$source", ({ source, path, entry, third }) => {
  const listing =
    (total) =>
    ({ query }) =>
      ok({ items: hitNumbers(query.offset, query.rows, total).map(entry), "total-results": total });

  test("pages through hits", async () => {
    const { imports, asked } = await loopbackSource(source, listing(3));
    const page = await imports.search(source, { query: "a&rows=9 #b" }, { page: 1, size: 2 });
    expect([idsOf(page), page.total, asked[0].path]).toEqual([[third], 3, path]);
    expect(Object.values(asked[0].query)).toEqual(["a&rows=9 #b", "2", "2"]);
  });

  test("finds nothing without failing", async () => {
    const { imports } = await loopbackSource(source, listing(0));
    expect(await imports.search(source, { query: "zzz" })).toMatchObject({ results: [], total: 0 });
  });

  test.each([
    [{ status: 404, body: "Resource not found." }, "not-found", "has no record"],
    [{ status: 400, json: { status: "failed", message: [{ message: "Bad rows" }] } }, "bad-request", "400: Bad rows"],
    [{ status: 401 }, "refused", `Check sources.${source}.apiKey`],
    [{ status: 429, headers: { "retry-after": "60" } }, "unavailable", "pause of 60 s"],
    [{ body: "<html>Maintenance</html>" }, "unavailable", "not valid JSON"],
    [{ json: {} }, "unavailable", "neither records nor a total"],
  ])("reports %j as %s", async (answer, failure, message) => {
    const { imports } = await loopbackSource(source, () => answer);
    await expect(imports.get(source, third)).rejects.toMatchObject({
      failure,
      message: expect.stringContaining(message),
    });
  });

  test("refuses a malformed id without asking", async () => {
    const { imports, asked } = await loopbackSource(source, () => ({}));
    await expect(imports.get(source, "../members")).rejects.toMatchObject({ failure: "bad-request" });
    expect(asked).toEqual([]);
  });
});

test("a journal has all its ISSNs", async () => {
  const journal = {
    title: "Kelp &amp; Reef",
    publisher: "Tide Press",
    ISSN: ISSNS.slice(0, 2),
    subjects: [{ name: "Ecology" }],
  };
  const { imports, asked } = await loopbackSource("crossrefJournal", () => ok(journal));
  expect(brief((await imports.get("crossrefJournal", "20493630")).metadata)).toEqual({
    "dspace.entity.type": ["Journal"],
    "dc.title": ["Kelp & Reef"],
    "dc.identifier.issn": ISSNS.slice(0, 2),
    "dc.publisher": ["Tide Press"],
    "dc.subject": ["Ecology"],
  });
  expect(asked[0].path).toBe("/journals/2049-3630");
});

test("a funder is found by its DOI, under the settings of crossref", async () => {
  const funder = {
    id: "42",
    name: "Kelp Fund",
    "alt-names": ["The Fund", "KF"],
    location: "Norway",
    uri: "https://doi.org/10.13039/42",
  };
  const { imports, requests } = await loopbackSource("crossref", () => ok(funder), { apiKey: "plus" });
  expect(brief((await imports.get("crossrefFunder", funder.uri)).metadata)).toMatchObject({
    "dc.title": ["Kelp Fund"],
    "oairecerif.acronym": ["KF"],
    "organization.identifier.crossrefid": ["42"],
    "organization.address.addressCountry": ["Norway"],
  });
  expect(requests).toMatchObject([{ path: "/funders/42", headers: { "crossref-plus-api-token": "Bearer plus" } }]);
});
