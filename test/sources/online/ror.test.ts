import { expect, test } from "vitest";
import { rorId, rorRecord } from "../../support/registries.js";
import { brief } from "../mapping/support.js";
import { hitNumbers, idsOf, loopbackSource } from "./loopback-source.js";

const listing =
  (total) =>
  ({ query }) => ({
    json: {
      number_of_results: total,
      items: hitNumbers((query.page - 1) * 20, 20, total).map((n) => rorRecord(rorId(n), `Institute ${n}`)),
    },
  });

test("an organisation is complete, and has only the funder id that is its own", async () => {
  const record = rorRecord(rorId(1), "Kelp Institute", {
    otherNames: ["Tang-Institut"],
    acronym: "KI",
    parent: [rorId(2), "Tarn University"],
    established: 1901,
    external_ids: [{ type: "fundref", all: ["100009998", "100009999"], preferred: "100009999" }],
    links: [
      { type: "wikipedia", value: "https://wiki.example.org/Kelp" },
      { type: "website", value: "https://kelp.example.org" },
    ],
  });
  const { imports, asked, requests } = await loopbackSource("ror", () => ({ json: record }), { apiKey: "k" });
  expect(brief((await imports.get("ror", `https://ror.org/${rorId(1)}`)).metadata)).toEqual({
    "dspace.entity.type": ["OrgUnit"],
    "dc.title": ["Kelp Institute"],
    "dc.title.alternative": ["Tang-Institut"],
    "oairecerif.acronym": ["KI"],
    "organization.identifier.ror": [rorId(1)],
    "organization.identifier.crossrefid": ["100009999"],
    "organization.address.addressCountry": ["NO"],
    "organization.address.addressLocality": ["Tarn"],
    "organization.parentOrganization": [`Tarn University <ror::${rorId(2)}>`],
    "organization.foundingDate": ["1901"],
    "organization.status": ["active"],
    "oairecerif.identifier.url": ["https://kelp.example.org"],
    "dc.type": ["education"],
    "dc.identifier.uri": [`https://ror.org/${rorId(1)}`],
  });
  expect(asked).toEqual([{ path: `/organizations/${rorId(1)}`, query: {} }]);
  expect(requests[0].headers["client-id"]).toBe("k");
});

test.each([
  [1, 15, ["1", "2"]],
  [0, 5, ["1"]],
  [1, 30, ["2", "3"]],
])("page %i of size %i is cut out of ROR's pages of twenty", async (page, size, pages) => {
  const { imports, asked } = await loopbackSource("ror", listing(45));
  const found = await imports.search("ror", { query: "Kelp (north)" }, { page, size });
  expect([idsOf(found), found.total]).toEqual([hitNumbers(page * size, size, 45).map(rorId), 45]);
  expect(asked.map(({ query }) => query)).toEqual(pages.map((n) => ({ query: "Kelp \\(north\\)", page: n })));
});

test("no hits is no failure, and a malformed id is refused without asking", async () => {
  const { imports, asked } = await loopbackSource("ror", listing(0));
  await expect(imports.get("ror", "../x")).rejects.toMatchObject({ failure: "bad-request" });
  expect(asked).toEqual([]);
  expect(await imports.search("ror", { query: "kelp" })).toMatchObject({ results: [], total: 0 });
});

test.each([
  [{ status: 404, json: { errors: ["does not exist"] } }, "not-found"],
  [{ json: { errors: ["page must be between 1 and 500"] } }, "bad-request"],
  [{ status: 429, headers: { "retry-after": "300" } }, "unavailable"],
  [{ body: "<html>Maintenance</html>" }, "unavailable"],
])("error %# is told apart", async (answer, failure) => {
  const { imports } = await loopbackSource("ror", () => answer);
  await expect(imports.get("ror", rorId(1))).rejects.toMatchObject({ failure });
});
