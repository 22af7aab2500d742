import { expect, test } from "vitest";
import { inTurn, standIn } from "../../support/loopback.js";
import { openaireList, openaireProject } from "../../support/registries.js";
import { brief } from "../mapping/support.js";
import { hitNumbers, idsOf, loopbackSource } from "./loopback-source.js";

const ID = "openaireFunding";
const [EC, NSF] = [
  ["EC", "European Commission"],
  ["NSF", "National Science Foundation"],
];

const listing =
  (total) =>
  ({ query: { page, pageSize } }) => ({
    json: openaireList(
      hitNumbers((page - 1) * pageSize, pageSize, total).map((n) => openaireProject(String(n), EC)),
      total,
    ),
  });

test("a project is complete", async () => {
  const project = openaireProject("999001", EC, {
    title: "Kelp <i>forests</i>",
    acronym: "KELP",
    fundings: [{ shortName: "EC", name: EC[1], fundingStream: { id: "EC::H2020::RIA", description: "Horizon 2020" } }],
    startDate: "2020-01-01",
    endDate: "2023-12-31",
    granted: { currency: "EUR", fundedAmount: 1500000.5 },
    callIdentifier: "H2020-KELP",
    summary: "Counting kelp.",
    keywords: "kelp, tides",
    websiteUrl: "https://kelp.example.org",
  });
  const { imports, asked } = await loopbackSource(ID, () => ({ json: project }));
  expect(brief((await imports.get(ID, project.id)).metadata)).toEqual({
    "dspace.entity.type": ["Project"],
    "dc.title": ["Kelp forests"],
    "oairecerif.acronym": ["KELP"],
    "oairecerif.funder": ["European Commission"],
    "oairecerif.funding.identifier": ["999001 <grant::ec/999001>"],
    "oaire.awardURI": ["info:eu-repo/grantAgreement/EC/H2020/999001"],
    "oaire.fundingStream": ["Horizon 2020"],
    "oairecerif.funding.startDate": ["2020-01-01"],
    "oairecerif.funding.endDate": ["2023-12-31"],
    "oairecerif.amount": ["1500000.5"],
    "oairecerif.amount.currency": ["EUR"],
    "oairecerif.fundingParent": ["H2020-KELP"],
    "dc.description.abstract": ["Counting kelp."],
    "dc.subject": ["kelp", "tides"],
    "oairecerif.identifier.url": ["https://kelp.example.org"],
  });
  expect(asked[0].path).toBe("/projects/ec__::999001");
});

test.each([
  ["European Commission/999001", "ec__::999001"],
  ["info:eu-repo/grantAgreement/EC/H2020/999001/EU", "ec__::999001"],
  ["nsf/999001", "nsf__::999001"],
])("%s is that funder's grant, though another has the same number", async (grant, id) => {
  const json = openaireList([openaireProject("999001", NSF), openaireProject("999001", EC)]);
  const { imports, asked } = await loopbackSource(ID, () => ({ json }));
  const record = await imports.get(ID, grant);
  expect(record.id).toBe(id);
  expect(record.metadata).not.toHaveProperty(["oairecerif.amount"]);
  expect(asked.map(({ query }) => query.code)).toEqual(["999001"]);
});

test("another funder's grant is not taken, and a number alone is not asked for", async () => {
  const { imports, asked } = await loopbackSource(ID, listing(1));
  for (const grant of ["dfg/1", "1"])
    await expect(imports.get(ID, grant)).rejects.toMatchObject({ failure: "not-found" });
  expect(asked).toHaveLength(1);
});

test("a search pages, without syntax, and may have no hits", async () => {
  const { imports, asked } = await loopbackSource(ID, (one) => listing(one.query.search === "none" ? 0 : 3)(one));
  const page = await imports.search(ID, { query: '"kelp" OR (tides' }, { page: 1, size: 2 });
  expect([idsOf(page), page.total]).toEqual([["ec__::3"], 3]);
  expect(asked[0].query).toEqual({ search: "kelp tides", page: "2", pageSize: "2" });
  expect(await imports.search(ID, { query: "none" })).toMatchObject({ results: [], total: 0 });
});

test("client credentials get a token, which is renewed once it has expired", async () => {
  const issuer = await standIn(inTurn({ json: { access_token: "old" } }, { json: { access_token: "new" } }));
  const settings = { tokenUrl: issuer.url, clientId: "id", clientSecret: "secret" };
  const answers = [{ status: 401 }, { json: openaireList([]) }];
  const { imports, requests } = await loopbackSource(ID, () => answers.shift(), settings);
  expect(await imports.search(ID, { query: "kelp" })).toMatchObject({ total: 0 });
  expect(requests.map(({ headers }) => headers.authorization)).toEqual(["Bearer old", "Bearer new"]);
  expect(issuer.requests[0].headers.authorization).toBe(`Basic ${btoa("id:secret")}`);
});

test("at a request a minute, the second caller is told when to come back and is not kept waiting", async () => {
  const { imports } = await loopbackSource(ID, listing(1), { requestsPerSecond: undefined });
  await imports.search(ID, { query: "kelp" });
  const error = await imports.search(ID, { query: "tides" }).catch((cause) => cause);
  expect(error.failure).toBe("unavailable");
  expect(error.retryAfterMs).toBeGreaterThan(10_000);
});

test.each([
  [{ status: 400, json: { error: "Bad Request", message: "Unknown parameter" } }, "bad-request"],
  [{ json: { error: "Bad Request", message: "Unknown parameter" } }, "bad-request"],
  [{ json: { code: "401", error: "The token abc is invalid" } }, "refused"],
  [{ status: 429, headers: { "retry-after": "3600" } }, "unavailable"],
  [{ body: "<response/>" }, "unavailable"],
])("error %# is told apart", async (answer, failure) => {
  const { imports } = await loopbackSource(ID, () => answer);
  await expect(imports.search(ID, { query: "kelp" })).rejects.toMatchObject({
    failure,
    message: expect.not.stringContaining("abc"),
  });
});
