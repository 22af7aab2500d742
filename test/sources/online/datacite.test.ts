import { expect, test } from "vitest";
import { orcidId } from "../../support/orcid.js";
import { rorId } from "../../support/registries.js";
import { brief } from "../mapping/support.js";
import { hitNumbers, idsOf, loopbackSource } from "./loopback-source.js";

const listing =
  (total) =>
  ({ query }) => {
    const size = query["page[size]"];
    const data = hitNumbers((query["page[number]"] - 1) * size, size, total).map((n) => ({
      attributes: { doi: `10.5555/${n}`, titles: [{ title: "T" }] },
    }));
    return { json: { data, meta: { total } } };
  };

const ATTRIBUTES = {
  doi: "10.5555/Kelp",
  titles: [{ title: "Counts", titleType: "Subtitle" }, { title: "Kelp <i>data</i>" }],
  creators: [
    { name: "Tide Watch", nameType: "Organizational", affiliation: [] },
    {
      name: "Ada Quill",
      givenName: "Ada",
      familyName: "Quill",
      nameIdentifiers: [{ nameIdentifierScheme: "ORCID", nameIdentifier: `https://orcid.org/${orcidId(1)}` }],
      affiliation: [{ name: "Kelp Institute", affiliationIdentifier: `https://ror.org/${rorId(1)}` }],
    },
    { name: "Bo Lind", affiliation: ["Tarn College"] },
  ],
  contributors: [
    { name: "Moss, Cy", contributorType: "Editor" },
    { name: "Fern, Di", contributorType: "ContactPerson" },
  ],
  publicationYear: 2020,
  dates: [{ date: "2020-05-04", dateType: "Issued" }],
  types: { resourceTypeGeneral: "Dataset" },
  language: "eng",
  descriptions: [{ description: "<p>Many counts.</p>", descriptionType: "Abstract" }],
  subjects: [{ subject: "kelp" }],
  publisher: "Tarn Data",
  container: { type: "Series", title: "Kelp Notes", identifier: "0000-0019", identifierType: "ISSN", volume: "4" },
  fundingReferences: [
    {
      funderName: "European Commission",
      funderIdentifier: "https://doi.org/10.13039/501100000780",
      awardNumber: "999001",
      awardTitle: "Kelp forests",
    },
  ],
};

test("a data set is complete, with its authors' affiliations in step", async () => {
  const answer = () => ({ json: { data: { attributes: ATTRIBUTES } } });
  const { imports, asked } = await loopbackSource("datacite", answer, { contact: "a@example.org" });
  expect(brief((await imports.get("datacite", "https://doi.org/10.5555/KELP")).metadata)).toEqual({
    "dc.title": ["Kelp data"],
    "dc.title.alternative": ["Counts"],
    "dc.contributor.author": ["Tide Watch", `Quill, Ada <orcid::${orcidId(1)}>`, "Lind, Bo"],
    "oairecerif.author.affiliation": ["-", `Kelp Institute <ror::${rorId(1)}>`, "Tarn College"],
    "dc.contributor.editor": ["Moss, Cy"],
    "dc.date.issued": ["2020-05-04"],
    "dc.type": ["Dataset"],
    "dc.language.iso": ["en"],
    "dc.description.abstract": ["Many counts."],
    "dc.subject": ["kelp"],
    "dc.publisher": ["Tarn Data"],
    "dc.identifier.doi": ["10.5555/kelp"],
    "dc.relation.ispartof": ["Kelp Notes <issn::0000-0019>"],
    "dc.relation.issn": ["0000-0019"],
    "oaire.citation.volume": ["4"],
    "oairecerif.funder": ["European Commission <fundref::501100000780>"],
    "dc.relation.project": ["Kelp forests <grant::ec/999001>"],
    "dc.relation.grantno": ["999001"],
  });
  expect(asked).toEqual([{ path: "/dois/10.5555%2Fkelp", query: { affiliation: "true", mailto: "a@example.org" } }]);
});

test("a search pages without syntax, and never asks for a page that DataCite would repeat", async () => {
  const { imports, asked } = await loopbackSource("datacite", listing(20_000));
  const page = await imports.search("datacite", { query: "titles:kelp* AND (" }, { page: 1, size: 2 });
  expect([idsOf(page), page.total]).toEqual([["10.5555/3", "10.5555/4"], 20_000]);
  await expect(imports.search("datacite", { query: "kelp" }, { page: 500 })).rejects.toThrow("first 10,000 hits");
  expect(asked.map(({ query }) => query.query)).toEqual(["titles kelp"]);
});

test("no hits is no failure", async () => {
  const { imports } = await loopbackSource("datacite", listing(0));
  expect(await imports.search("datacite", { query: "kelp" })).toMatchObject({ results: [], total: 0 });
});

test.each([
  [{ status: 404, json: { errors: [{ status: "404", title: "No such resource" }] } }, "not-found"],
  [{ status: 400, json: { errors: { title: "parse_exception" } } }, "bad-request"],
  [{ json: { errors: [{ status: "400", title: "parse_exception" }] } }, "bad-request"],
  [{ status: 503, headers: { "retry-after": "300" } }, "unavailable"],
  [{ json: {} }, "unavailable"],
])("error %# is told apart", async (answer, failure) => {
  const { imports } = await loopbackSource("datacite", () => answer);
  await expect(imports.get("datacite", "10.5555/kelp")).rejects.toMatchObject({ failure });
});
