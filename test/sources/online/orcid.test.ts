import { describe, expect, test } from "vitest";
import { orcidError, orcidId, orcidRegistry } from "../../support/orcid.js";
import { rorId } from "../../support/registries.js";
import { brief } from "../mapping/support.js";
import { hitNumbers, idsOf, loopbackSource } from "./loopback-source.js";

const ID = orcidId(1);

describe("people", () => {
  const listing =
    (total) =>
    ({ query }) => {
      const hits = hitNumbers(query.start, query.rows, total).map((n) => ({
        "orcid-id": orcidId(n),
        "given-names": "Ada",
        "family-names": "Quill",
      }));
      return { json: { "num-found": total, "expanded-result": total > 0 ? hits : null } };
    };

  test("a person has what is public and nothing else, and a typed iD finds them", async () => {
    const registry = orcidRegistry({
      [ID]: {
        given: "Ada",
        family: "Quill",
        otherNames: ["A. Quill", { value: "Ada Hidden", visibility: "limited" }],
        emails: [{ value: "ada@example.org", visibility: "limited" }],
        biography: "Counts kelp.",
        externalIds: { "Scopus Author ID": "7000000001", ResearcherID: "Z-9999-2020" },
        employments: [
          { name: "Kelp Institute", ror: rorId(1) },
          { name: "Hidden Company", visibility: "limited" },
        ],
      },
    });
    const { imports } = await loopbackSource("orcid", registry);
    const { results } = await imports.search("orcid", { query: `https://orcid.org/${ID}` });
    expect(brief(results[0].metadata)).toEqual({
      "dspace.entity.type": ["Person"],
      "dc.title": ["Quill, Ada"],
      "person.familyName": ["Quill"],
      "person.givenName": ["Ada"],
      "crisrp.name.variant": ["A. Quill"],
      "person.affiliation.name": [`Kelp Institute <ror::${rorId(1)}>`],
      "person.identifier.orcid": [ID],
      "person.identifier.scopus-author-id": ["7000000001"],
      "person.identifier.rid": ["Z-9999-2020"],
      "dc.description.abstract": ["Counts kelp."],
      "dc.identifier.uri": [`https://orcid.org/${ID}`],
    });
    expect(await imports.search("orcid", { query: orcidId(2) })).toMatchObject({ results: [], total: 0 });
  });

  test("a search pages in one request, and asks for every word with Solr's syntax escaped", async () => {
    const { imports, asked } = await loopbackSource("orcid", listing(3));
    const page = await imports.search("orcid", { query: "name:Quill (Ada" }, { page: 1, size: 2 });
    expect([idsOf(page), page.total]).toEqual([[orcidId(3)], 3]);
    expect(asked).toEqual([
      { path: "/expanded-search/", query: { q: "name\\:Quill AND \\(Ada", start: "2", rows: "2" } },
    ]);
  });

  test("no hits is no failure, but a saved reply with iDs alone does not pass for it", async () => {
    const { imports } = await loopbackSource("orcid", listing(0));
    expect(await imports.search("orcid", { query: "Quill" })).toMatchObject({ results: [], total: 0 });
    const reply = JSON.stringify({ "num-found": 1, result: [{ "orcid-identifier": { path: ID } }] });
    await expect(imports.parse("orcid", reply)).rejects.toThrow("holds only iDs");
  });

  test("a locked record is not found", async () => {
    const { imports } = await loopbackSource("orcid", () => orcidError(409, 9018));
    await expect(imports.get("orcid", ID)).rejects.toMatchObject({ failure: "not-found" });
  });
});

describe("works", () => {
  const wrap = (value) => ({ value });
  const identifier = (type, value, relationship) => ({
    "external-id-type": type,
    "external-id-value": value,
    "external-id-relationship": relationship,
  });
  const summary = (code) => ({ "put-code": code, path: `/${ID}/work/${code}`, title: { title: wrap(`Work ${code}`) } });
  const full = (code) => ({
    ...summary(code),
    path: null,
    type: "journal-article",
    "journal-title": wrap("Kelp Notes"),
    "publication-date": { year: wrap("2020"), month: wrap("05"), day: null },
    "short-description": "Many forests.",
    citation: { "citation-value": "@article{q, volume = {4}, pages = {1--9}}" },
    "external-ids": {
      "external-id": [
        identifier("doi", "10.5555/issue", "part-of"),
        identifier("doi", "10.5555/Kelp", "self"),
        identifier("issn", "00000019", "part-of"),
      ],
    },
    contributors: {
      contributor: [
        { "credit-name": wrap("Ada Quill"), "contributor-orcid": { path: ID } },
        { "credit-name": wrap("Lind, Bo"), "contributor-attributes": { "contributor-role": "editor" } },
      ],
    },
  });
  /** Work 4 is withdrawn between the two requests. */
  const works =
    (total) =>
    ({ path }) => {
      const codes = /works\/(.+)/.exec(path)?.[1].split(",");
      const bulk = codes?.map((code) => (code === "4" ? { error: { "error-code": 9034 } } : { work: full(code) }));
      const group = hitNumbers(0, total, total).map((n) => ({ "work-summary": [summary(n), summary(n + 100)] }));
      return { json: bulk ? { bulk } : { group } };
    };

  test("a work is complete, and has no identifier of what it is part of but the ISSN", async () => {
    const { imports } = await loopbackSource("orcidWorks", works(1));
    const { id, metadata } = await imports.get("orcidWorks", `${ID}::1`);
    expect(id).toBe(`${ID}::1`);
    expect(brief(metadata)).toEqual({
      "dc.title": ["Work 1"],
      "dc.contributor.author": [`Quill, Ada <orcid::${ID}>`],
      "dc.contributor.editor": ["Lind, Bo"],
      "dc.date.issued": ["2020-05"],
      "dc.type": ["Article"],
      "dc.description.abstract": ["Many forests."],
      "dc.identifier.doi": ["10.5555/kelp"],
      "dc.relation.ispartof": ["Kelp Notes <issn::0000-0019>"],
      "dc.relation.issn": ["0000-0019"],
      "oaire.citation.volume": ["4"],
      "oaire.citation.startPage": ["1"],
      "oaire.citation.endPage": ["9"],
    });
    await expect(imports.get("orcidWorks", `${ID}::4`)).rejects.toMatchObject({ failure: "not-found" });
  });

  test("a page has one version of each work, and only its works are fetched in full", async () => {
    const { imports, asked } = await loopbackSource("orcidWorks", works(5));
    const page = await imports.search("orcidWorks", { query: ID }, { page: 1, size: 2 });
    expect([idsOf(page), page.total]).toEqual([[`${ID}::3`, `${ID}::4`], 5]);
    expect(page.results.map(({ metadata }) => "dc.contributor.author" in metadata)).toEqual([true, false]);
    expect(asked.map(({ path }) => path)).toEqual([`/${ID}/works`, `/${ID}/works/3,4`]);
  });

  test("a record without works, and words that are no iD, have no hits", async () => {
    const { imports, asked } = await loopbackSource("orcidWorks", works(0));
    for (const query of [ID, "kelp"])
      expect(await imports.search("orcidWorks", { query })).toMatchObject({ results: [], total: 0 });
    expect(asked).toHaveLength(1);
  });
});

describe.each([
  ["orcid", "Quill"],
  ["orcidWorks", ID],
])("%s", (source, query) => {
  test.each([
    [orcidError(400, 9012), "bad-request"],
    [orcidError(200, 9012), "bad-request"],
    [{ status: 401, json: { error: "invalid_token", error_description: "Invalid token: abc" } }, "refused"],
    [{ status: 503, headers: { "retry-after": "300" } }, "unavailable"],
    [{ body: "<html>Maintenance</html>" }, "unavailable"],
  ])("tells error %# apart", async (answer, failure) => {
    const { imports } = await loopbackSource(source, () => answer);
    await expect(imports.search(source, { query })).rejects.toMatchObject({
      failure,
      message: expect.not.stringContaining("abc"),
    });
  });
});
