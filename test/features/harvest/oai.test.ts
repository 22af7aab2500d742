import { expect, test } from "vitest";
import { testCris } from "../../support/installation.js";
import { deposit, envelope, oaiRepository, recordXml } from "../../support/oai.js";
import { harvestNow, held } from "./support.js";

const deposits = (count: number) => Array.from({ length: count }, (_, n) => deposit(n + 1));

test("a harvest follows the tokens, and the next one brings only edits and deletions", async () => {
  const [cris, site] = [await testCris(), await oaiRepository(deposits(5))];
  site.errorStatus = 422;
  expect(await harvestNow(cris, site.url)).toMatchObject({ repository: "127.0.0.1", accepted: 5, created: 1 });
  expect(await harvestNow(cris, site.url)).toEqual(expect.not.objectContaining({ failure: expect.anything() }));

  site.now = "2026-03-02T12:00:00Z";
  site.records[0] = deposit(1, { datestamp: "2026-03-02T09:00:00Z", deleted: true });
  site.records[1] = deposit(2, { datestamp: "2026-03-02T09:00:00Z", dc: "<dc:creator>Bo Reed</dc:creator>" });
  expect(await harvestNow(cris, site.url)).toMatchObject({ accepted: 2 });
  expect(await held(cris)).toEqual([2, 3, 4, 5]);
  expect(await cris.names()).toEqual(["Marsh, Ada", "Reed, Bo"]);
});

test("a change is not missed when it is made during a harvest, or reaches the feed late", async () => {
  const site = await oaiRepository([deposit(1), deposit(2), deposit(3, { datestamp: "2026-03-01T06:00:00Z" })]);
  const cris = await testCris();
  site.intercept = ({ resumptionToken }) => {
    if (resumptionToken) site.now = "2026-03-01T15:00:00Z";
    return undefined;
  };
  await harvestNow(cris, site.url);
  site.records.push(
    deposit(4, { datestamp: "2026-03-01T07:00:00Z" }),
    deposit(5, { datestamp: "2026-03-01T13:00:00Z" }),
  );
  await harvestNow(cris, site.url);
  expect(await held(cris)).toEqual([1, 2, 3, 4, 5]);
});

test("days are sent to a repository that takes no seconds, whether or not it says so", async () => {
  const [cris, site] = [await testCris(), await oaiRepository([deposit(1, { datestamp: "2026-03-01" })])];
  site.granularity = "YYYY-MM-DD";
  await harvestNow(cris, site.url);
  await harvestNow(cris, site.url);
  site.intercept = ({ verb }) =>
    verb === "Identify"
      ? site.reply("<Identify><granularity>YYYY-MM-DDThh:mm:ssZ</granularity></Identify>")
      : undefined;
  expect(await harvestNow(cris, site.url)).toMatchObject({ accepted: 1 });
  expect(site.starts().map(({ from }) => from)).toEqual([
    undefined,
    "2026-03-01",
    "2026-03-01T00:00:00Z",
    "2026-03-01",
  ]);
});

test("a record that is withdrawn and put back under the same datestamp comes back", async () => {
  const record = deposit(1, { datestamp: "2026-03-01" });
  const [cris, site] = [await testCris(), await oaiRepository([record])];
  site.granularity = "YYYY-MM-DD";
  for (const deleted of [false, true, false]) {
    record.deleted = deleted;
    await harvestNow(cris, site.url);
    expect(await held(cris)).toEqual(deleted ? [] : [1]);
  }
});

test("a pause is sat out, and a token that expires meanwhile starts the list again", async () => {
  const [cris, site] = [await testCris(), await oaiRepository(deposits(3))];
  site.errorStatus = 422;
  let refusals = 4;
  site.intercept = ({ resumptionToken }) => {
    if (!resumptionToken || refusals-- <= 0) return undefined;
    site.expireTokens();
    return { status: 503, headers: { "retry-after": "0.01" } };
  };
  const { notices, failure } = await harvestNow(cris, site.url);
  expect(notices).toEqual([
    expect.stringMatching(/asked for a pause/),
    expect.stringMatching(/badResumptionToken.*again/),
  ]);
  expect([failure, await held(cris)]).toEqual([undefined, [1, 2, 3]]);
});

test("a harvest that fails goes on from its last page, or from the start once that token is unknown", async () => {
  const [cris, site] = [await testCris(), await oaiRepository(deposits(7))];
  const breakOff = (nth: number) => {
    let pages = 0;
    site.intercept = ({ verb }) =>
      verb === "ListRecords" && ++pages === nth
        ? { body: envelope("<ListRecords>").replace("</OAI-PMH>", "") }
        : undefined;
  };
  breakOff(2);
  expect(await harvestNow(cris, site.url)).toMatchObject({ accepted: 2, failure: expect.stringMatching(/breaks off/) });
  breakOff(2);
  expect(await harvestNow(cris, site.url)).toMatchObject({ accepted: 2 });
  expect([site.starts().length, await held(cris)]).toEqual([1, [1, 2, 3, 4]]);

  const stale = site.asked.at(-1)?.resumptionToken;
  site.intercept = ({ resumptionToken }) => (resumptionToken === stale ? { status: 404 } : undefined);
  expect(await harvestNow(cris, site.url)).toMatchObject({ accepted: 7 });
});

test("tokens that never work, or that go round in a circle, end the harvest", async () => {
  const [cris, site] = [await testCris(), await oaiRepository(deposits(3))];
  site.intercept = ({ resumptionToken }) => (resumptionToken ? site.error("badResumptionToken") : undefined);
  expect((await harvestNow(cris, site.url)).failure).toMatch(/badResumptionToken/);
  expect(site.starts()).toHaveLength(3);

  const again = site.reply(`<ListRecords>${recordXml(deposit(1))}<resumptionToken>t</resumptionToken></ListRecords>`);
  site.intercept = ({ verb }) => (verb === "ListRecords" ? again : undefined);
  expect((await harvestNow(cris, site.url, { full: true })).failure).toMatch(/circle/);
});

test("each set has a position of its own", async () => {
  const site = await oaiRepository([deposit(1, { sets: ["a:b"] }), deposit(2, { sets: ["c"] }), deposit(3)]);
  const cris = await testCris();
  await harvestNow(cris, `${site.url}?verb=ListRecords&metadataPrefix=oai_dc&set=a:b`);
  await harvestNow(cris, site.url, { sets: ["c", "a:b"] });
  expect(await held(cris)).toEqual([1, 2]);
  expect(site.starts().map(({ set, from }) => `${set} ${from ? "changes" : "all"}`)).toEqual([
    "a:b all",
    "c all",
    "a:b changes",
  ]);
});

test("the richest format that works is chosen and kept, and a wrong one is answered with those on offer", async () => {
  const [cris, site] = [await testCris(), await oaiRepository(deposits(1))];
  site.prefixes = ["oai_dc", "mets", "Datacite", "dim"];
  await harvestNow(cris, site.url);
  await harvestNow(cris, site.url);
  expect(site.starts().map(({ metadataPrefix }) => metadataPrefix)).toEqual(["dim", "Datacite", "oai_dc", "oai_dc"]);
  expect((await harvestNow(cris, site.url, { prefix: "marc" })).failure).toMatch(/prefix: dim, Datacite, oai_dc$/);

  const mets = site.reply(
    `<ListRecords>${deposits(2)
      .map((one) => recordXml(one, "<mets/>"))
      .join("")}</ListRecords>`,
  );
  site.intercept = ({ verb }) => (verb === "ListRecords" ? mets : undefined);
  expect(await harvestNow(cris, site.url, { prefix: "mets" })).toMatchObject({
    rejected: 0,
    failure: expect.stringMatching(/<mets>/),
  });
});

test("a damaged record costs only itself, and stays on record once", async () => {
  const site = await oaiRepository([deposit(1), deposit(2, { dc: "<dc:title>Ebb & flow</dc:title>" }), deposit(3)]);
  const cris = await testCris();
  expect(await harvestNow(cris, site.url)).toMatchObject({ accepted: 2, rejected: 1 });
  await harvestNow(cris, site.url, { full: true });
  expect(await cris.problems()).toMatchObject([
    { state: "failed", cause: expect.stringMatching(/^oai:tides.example:2: not well-formed/) },
  ]);
});

test("an item that vanishes without notice goes within a week, once the repository confirms it", async () => {
  const [cris, site] = [await testCris(), await oaiRepository(deposits(3))];
  await cris.apply({ repository: "127.0.0.1", item: { id: "from-a-file-9", metadata: {} } });
  await harvestNow(cris, site.url);
  site.records.shift();
  await harvestNow(cris, site.url);
  expect(await held(cris)).toEqual([1, 2, 3, 9]);

  // Its list skips a record too, as pages do when they shift.
  const short = "<ListIdentifiers><header><identifier>oai:tides.example:3</identifier></header></ListIdentifiers>";
  site.intercept = ({ verb }) => (verb === "ListIdentifiers" ? site.reply(short) : undefined);
  site.now = "2026-03-09T12:00:00Z";
  await harvestNow(cris, site.url);
  expect(await held(cris)).toEqual([2, 3, 9]);
});

test("a repository that is empty for a while, or cannot list identifiers, loses no items", async () => {
  const [cris, site] = [await testCris(), await oaiRepository(deposits(2))];
  await harvestNow(cris, site.url);
  site.records = [];
  await harvestNow(cris, site.url, { full: true });
  site.intercept = ({ verb }) => (verb === "ListIdentifiers" ? site.error("badVerb") : undefined);
  const { notices, failure } = await harvestNow(cris, site.url, { full: true });
  expect([notices, failure, await held(cris)]).toEqual([[expect.stringMatching(/badVerb/)], undefined, [1, 2]]);
});

test("an address that is no OAI-PMH is told apart from an empty repository", async () => {
  const [cris, site] = [await testCris(), await oaiRepository([])];
  site.intercept = () => ({ body: "<html><body>Welcome</body></html>" });
  expect((await harvestNow(cris, site.url)).failure).toMatch(/not OAI-PMH. A base URL ends in/);
  site.intercept = () => ({ status: 403 });
  expect((await harvestNow(cris, site.url)).failure).toMatch(/refused with HTTP 403/);
});

const latin1 = (text: string) => Buffer.from(text, "latin1");

test.each([
  ["Latin-1", latin1("\x84Gro\xdf\x93 und gr\xfcn"), "„Groß“ und grün", 1],
  [
    "UTF-8 but for one byte",
    Buffer.concat([Buffer.from("Łódź 陶器の café"), latin1("\x92s")]),
    "Łódź 陶器の café’s",
    1,
  ],
  ["UTF-8 with a replacement character", Buffer.from("grün \ufffd"), "grün \ufffd", 0],
])("a reply that is declared as UTF-8 and is %s keeps its letters", async (_, bytes, title, warnings) => {
  const [cris, site] = [await testCris(), await oaiRepository([])];
  const page = envelope(`<ListRecords>${recordXml(deposit(1, { dc: "<dc:title>|</dc:title>" }))}</ListRecords>`);
  const [before = "", after = ""] = page.split("|");
  const body = Buffer.concat([latin1(before), bytes, latin1(after)]);
  site.intercept = ({ verb }) =>
    verb === "ListRecords" ? { body, headers: { "content-type": "text/xml; charset=UTF-8" } } : undefined;
  const { notices } = await harvestNow(cris, site.url);
  expect((await cris.items())[0]?.metadata["dc.title"]?.[0]?.value).toBe(title);
  expect(notices).toEqual(Array(warnings).fill(expect.stringMatching(/oai:tides.example:1.*Windows-1252/)));
});
