import { describe, expect, test } from "vitest";
import { orcidId } from "../../support/orcid.js";
import { rorId } from "../../support/registries.js";
import { brief } from "../mapping/support.js";
import { hitNumbers, idsOf, loopbackSource } from "./loopback-source.js";

const WORKS = "openalexPublication";
const url = (id) => `https://openalex.org/${id}`;
const INSTITUTE = { display_name: "Kelp Institute", ror: `https://ror.org/${rorId(1)}` };

async function read(source, json) {
  const { imports } = await loopbackSource(source, () => ({ json }));
  return brief((await imports.get(source, json.id)).metadata);
}

test("a work is complete, with its abstract rebuilt and each award beside its funder", async () => {
  const work = {
    id: url("W1"),
    doi: "https://doi.org/10.5555/kelp",
    title: "Kelp <i>forests</i>",
    publication_date: "2020-01-01",
    type: "review",
    language: "en",
    abstract_inverted_index: { Kelp: [0], on: [1, 3], kelp: [2], "rock.": [4] },
    keywords: [{ display_name: "Tides" }],
    authorships: [
      { author: { display_name: "Bo Lind" }, institutions: [] },
      { author: { display_name: "Ada Quill", orcid: `https://orcid.org/${orcidId(1)}` }, institutions: [INSTITUTE] },
    ],
    primary_location: { source: { type: "journal", display_name: "Kelp Notes", issn: ["0000-0019", "0000-0027"] } },
    biblio: { volume: "4", issue: null, first_page: "1", last_page: "9" },
    funders: [
      { id: url("F1"), ...INSTITUTE },
      { id: url("F2"), display_name: "European Commission", ror: `https://ror.org/${rorId(2)}` },
    ],
    awards: [{ funder_id: url("F2"), funder_award_id: "999001", display_name: null }],
  };
  expect(await read(WORKS, work)).toEqual({
    "dc.identifier.openalex": ["W1"],
    "dc.title": ["Kelp forests"],
    "dc.contributor.author": ["Lind, Bo", `Quill, Ada <orcid::${orcidId(1)}>`],
    "oairecerif.author.affiliation": ["-", `Kelp Institute <ror::${rorId(1)}>`],
    "dc.date.issued": ["2020"],
    "dc.type": ["Article"],
    "dc.language.iso": ["en"],
    "dc.description.abstract": ["Kelp on kelp on rock."],
    "dc.subject": ["Tides"],
    "dc.identifier.doi": ["10.5555/kelp"],
    "dc.identifier.uri": [url("W1")],
    "dc.relation.ispartof": ["Kelp Notes <issn::0000-0019>"],
    "dc.relation.issn": ["0000-0019", "0000-0027"],
    "oaire.citation.volume": ["4"],
    "oaire.citation.startPage": ["1"],
    "oaire.citation.endPage": ["9"],
    "oairecerif.funder": [`European Commission <ror::${rorId(2)}>`, `Kelp Institute <ror::${rorId(1)}>`],
    "dc.relation.project": ["999001 <grant::ec/999001>", "-"],
    "dc.relation.grantno": ["999001", "-"],
  });
});

test("an older reply's grants are read, and a repository is no journal", async () => {
  const metadata = await read(WORKS, {
    id: url("W1"),
    primary_location: { source: { type: "repository", display_name: "Tarn Archive" } },
    grants: [{ funder: url("F1"), funder_display_name: "National Science Foundation", award_id: "999002" }],
  });
  expect(metadata["dc.relation.project"]).toEqual(["999002 <grant::nsf/999002>"]);
  expect(metadata).not.toHaveProperty(["dc.relation.ispartof"]);
});

test("a hit whose authors were cut off at a hundred is fetched whole", async () => {
  const work = (id, authors) => ({
    id: url(id),
    authorships: Array.from({ length: authors }, () => ({ author: { display_name: "Ada Quill" } })),
  });
  const { imports, asked } = await loopbackSource(WORKS, ({ path }) => ({
    json: path === "/works" ? { meta: { count: 2 }, results: [work("W1", 2), work("W2", 100)] } : work("W2", 130),
  }));
  const { results } = await imports.search(WORKS, { query: "kelp" });
  expect(results.map(({ metadata }) => metadata["dc.contributor.author"].length)).toEqual([2, 130]);
  expect(asked.map(({ path }) => path)).toEqual(["/works", "/works/W2"]);
});

test("an author, an institution and a journal carry their identifiers", async () => {
  const author = { id: url("A1"), display_name: "Ada Quill", orcid: orcidId(1), last_known_institutions: [INSTITUTE] };
  expect(await read("openalexPerson", author)).toMatchObject({
    "dc.title": ["Quill, Ada"],
    "person.givenName": ["Ada"],
    "person.identifier.orcid": [orcidId(1)],
    "person.affiliation.name": [`Kelp Institute <ror::${rorId(1)}>`],
  });
  const related = ["child", "parent"].map((relationship) => ({ ...INSTITUTE, relationship }));
  const lab = { id: url("I1"), display_name: "Tide Lab", ror: rorId(2), associated_institutions: related };
  expect(await read("openalexInstitution", lab)).toMatchObject({
    "dc.title": ["Tide Lab"],
    "organization.identifier.ror": [rorId(2)],
    "organization.parentOrganization": [`Kelp Institute <ror::${rorId(1)}>`],
  });
  const journal = { id: url("S1"), display_name: "Kelp Notes", issn_l: "0000-0027", issn: ["0000-0019", "0000-0027"] };
  expect(await read("openalexJournal", journal)).toMatchObject({
    "dc.title": ["Kelp Notes"],
    "dc.identifier.issn": ["0000-0027", "0000-0019"],
  });
});

describe.each([
  [WORKS, "W", "https://doi.org/10.5555/kelp", "/works/doi:10.5555/kelp"],
  ["openalexPerson", "A", `https://orcid.org/${orcidId(1)}`, `/authors/orcid:${orcidId(1)}`],
  ["openalexInstitution", "I", INSTITUTE.ror, `/institutions/ror:${rorId(1)}`],
  ["openalexJournal", "S", "00000019", "/sources/issn:0000-0019"],
])("%s", (source, letter, outsideId, path) => {
  test("pages within the cap, with its key and without syntax, and may have no hits", async () => {
    const answer = ({ query: { search, page, per_page: size } }) => {
      const count = search === "none" ? 0 : 153;
      const results = hitNumbers((page - 1) * size, size, count).map((n) => ({ id: url(letter + n) }));
      return { json: { meta: { count }, results } };
    };
    const { imports, asked } = await loopbackSource(source, answer, { apiKey: "k" });
    const page = await imports.search(source, { query: "kelp* | NOT tides" }, { page: 1, size: 150 });
    expect([idsOf(page), page.total]).toEqual([[151, 152, 153].map((n) => letter + n), 153]);
    expect(asked).toMatchObject([{ query: { search: "kelp tides", page: "2", per_page: "100", api_key: "k" } }]);
    expect(await imports.search(source, { query: "none" })).toMatchObject({ results: [], total: 0 });
  });

  test("gets by an outside id, which may be unknown", async () => {
    const { imports, asked } = await loopbackSource(source, () => ({ status: 404, body: "<html>Not Found</html>" }));
    await expect(imports.get(source, outsideId)).rejects.toMatchObject({ failure: "not-found" });
    expect(decodeURIComponent(asked[0].path)).toBe(path);
  });

  test.each([
    [{ json: { error: "Invalid query parameters error.", message: "page is no number" } }, "bad-request"],
    [{ status: 401, json: { error: "Invalid API key" } }, "refused"],
    [{ status: 429, headers: { "retry-after": "36000" } }, "unavailable"],
    [{ body: "<html>Maintenance</html>" }, "unavailable"],
  ])("tells error %# apart", async (answer, failure) => {
    const { imports } = await loopbackSource(source, () => answer);
    await expect(imports.search(source, { query: "kelp" })).rejects.toMatchObject({ failure });
  });
});
