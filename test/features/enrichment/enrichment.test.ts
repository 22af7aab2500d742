import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { decide } from "../../../src/features/curation/decide.js";
import { enrichCatalogue } from "../../../src/features/enrichment/catalogue.js";
import { findEnrichments, giveVerdict } from "../../../src/features/enrichment/review.js";
import { previewReprocess } from "../../../src/features/operations/reprocess.js";
import { getItem } from "../../../src/features/search/read.js";
import { PLACEHOLDER } from "../../../src/model/metadata.js";
import { accept, parseEvents } from "../../../src/pipeline/accept.js";
import { Applier } from "../../../src/pipeline/apply.js";
import { FollowUpRunner } from "../../../src/pipeline/follow-ups.js";
import { checkMappings } from "../../../src/pipeline/plugins.js";
import { asWriter } from "../../../src/pipeline/writer.js";
import { parseConfig } from "../../../src/runtime/config/load.js";
import { crossrefWork } from "../../sources/online/crossref-work.js";
import { expectConsistent } from "../../support/consistency.js";
import { crossrefWith } from "../../support/crossref.js";
import { type TestCris, type TestOptions, testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, deletion, item, keyed } from "../../support/items.js";
import { standIn } from "../../support/loopback.js";
import { orcidId, orcidRegistry } from "../../support/orcid.js";
import { inLine } from "../../support/writer.js";

const CARBERRY = "0000-0002-1825-0097";
const DOI = "dc.identifier.doi";
const SOURCE = "crossref:10.5555/kelp";
const SEQUEL = {
  DOI: "10.5555/sequel",
  title: ["Kelp and CO2 again"],
  author: [{ given: "Jo", family: "Carberry", ORCID: orcidId(2) }],
};

type Fields = Parameters<typeof item>[1];

function deposit(fields: Fields = {}, id = "1") {
  return item(id, { "dc.title": "Kelp and CO2", [AUTHOR]: "Carberry, J.", [DOI]: "doi:10.5555/KELP", ...fields });
}

async function enriching(mode: string, options?: TestOptions) {
  const crossref = await crossrefWith(crossrefWork, SEQUEL);
  const orcid = await standIn(orcidRegistry({ [CARBERRY]: { given: "Josiah", biography: "Studies pots." } }));
  const configIn = (mode: string) => ({
    enrichment: { mode, sources: { doi: "crossref" } },
    sources: { crossref: crossref.settings, orcid: { url: orcid.url, requestsPerSecond: 10_000 } },
    fillers: { ror: false, issn: false, grant: false },
  });
  return { crossref, configIn, cris: await testCris(configIn(mode), options) };
}

const metadataOf = async (cris: TestCris, id = "1") => (await getItem(cris.installation, "local", id)).metadata;
const orcidOf = async (cris: TestCris) => (await cris.entity((await cris.linked("1", AUTHOR))[0])).identifiers.orcid;
const statesOf = async (cris: TestCris) =>
  (await findEnrichments(cris.installation, {})).results.map(({ state }) => state);

test("a deposit with initials and a DOI ends as a researcher with an ORCID iD and a filled profile", async () => {
  const { cris, crossref } = await enriching("apply");
  await cris.apply(deposit({ "dc.publisher": "Typed Press" }), { ...deposit({}, "draft"), inArchive: false });

  const [researcher, ...others] = (await cris.links("1", AUTHOR)).map(({ entity }) => entity);
  expect([await orcidOf(cris), others]).toEqual([[CARBERRY], []]);
  expect(await cris.property(researcher, "biography")).toEqual(["Studies pots."]);
  expect(await cris.property(researcher, "principalaffiliation")).toEqual(["Brown University"]);
  expect((await cris.links("1", AUTHOR))[0].reason).toContain(`${SOURCE} gives the ORCID iD ${CARBERRY}`);
  expect((await cris.entity("Journal of Kelp")).identifiers.issn).toContain("2049-3630");
  expect(await cris.names("project")).toEqual(["101000001", "101000002"]);

  const metadata = await metadataOf(cris);
  expect(metadata["dc.publisher"]).toEqual([{ value: "Typed Press" }]);
  expect(metadata["dc.date.issued"]).toEqual([{ value: "2024-03", source: SOURCE }]);
  expect((await cris.items()).map((one) => one.metadata)).toEqual([metadata, deposit().metadata]);
  const [{ body }] = await cris.sql("select body from cris.item where external_id = '1'");
  expect(JSON.parse(String(body))).toEqual(deposit({ "dc.publisher": "Typed Press" }));

  // What was added survives the next event, gives way to what is typed, and is not asked for again.
  await cris.apply(deposit({ "dc.date.issued": "2023" }));
  expect(await metadataOf(cris)).toMatchObject({
    "dc.publisher": [{ value: "Tide Press", source: SOURCE }],
    "dc.date.issued": [{ value: "2023" }],
  });
  const links = await cris.links();
  expect((await previewReprocess(cris.installation, {})).linked).toBe((await cris.reprocess()).linked);
  expect([await cris.links(), crossref.requests.length]).toEqual([links, 1]);

  const link = { item: "1", field: AFFILIATION, place: 0 };
  await decide(cris.installation, { kind: "relink", link, entity: null }, "curator");
  expect(await cris.linked("1", AFFILIATION)).toEqual([null]);
  await expectConsistent(cris);
});

test.each([
  ["no authority", () => "Carberry, J."],
  ["the repository's key", () => keyed("Carberry, J.", "rp1")],
  ["our own id", (id: string) => keyed("Carberry, J.", id)],
])("an author with %s gains an iD, and loses it when the DOI changes or goes", async (_, author) => {
  const { cris } = await enriching("apply");
  await cris.apply(deposit({ [DOI]: [] }));
  const { id } = await cris.entity("Carberry, J.");
  const withDoi = async (doi: string | string[]) => {
    await cris.apply(deposit({ [AUTHOR]: author(id), [DOI]: doi }));
    return orcidOf(cris);
  };
  expect(await withDoi("10.5555/kelp")).toEqual([CARBERRY]);
  expect(await withDoi(SEQUEL.DOI)).toEqual([orcidId(2)]);
  expect([await cris.names("journal"), (await metadataOf(cris))["dc.publisher"]]).toEqual([[], undefined]);
  expect(await withDoi([])).toBeUndefined();
  expect([await statesOf(cris), await cris.names("researcher")]).toEqual([[], ["Carberry, J."]]);
  await expectConsistent(cris);
});

test("a record waits in review, another work's is flagged, and a verdict outlasts events", async () => {
  const { cris } = await enriching("review");
  const chapter = deposit({ "dc.title": "Glazing in medieval kilns", [AUTHOR]: "Quill, A." }, "2");
  await cris.apply(deposit(), chapter);
  const [waiting, flagged] = (await findEnrichments(cris.installation, {})).results;
  expect([await statesOf(cris), await orcidOf(cris)]).toEqual([["waiting", "flagged"], undefined]);
  expect(waiting.identifiers).toMatchObject([{ field: AUTHOR, place: 0, value: "Carberry, J." }]);
  expect(flagged).toMatchObject({ item: "2", itemTitle: "Glazing in medieval kilns", recordTitle: "Kelp & CO2" });

  await giveVerdict(cris.installation, waiting.id, "approved", "Ada");
  expect(await orcidOf(cris)).toEqual([CARBERRY]);
  await giveVerdict(cris.installation, waiting.id, "rejected", "Ada");
  await cris.apply(deletion("1"));
  expect(await statesOf(cris)).toEqual(["flagged"]);
  await cris.apply(deposit(), deposit({}, "2"));
  expect([await statesOf(cris), await orcidOf(cris)]).toEqual([["rejected", "waiting"], undefined]);
});

test("a record that comes while an event is being prepared is not lost", async () => {
  const { cris } = await enriching("apply", { run: "nothing" });
  const idsIn = async (table: string) => (await cris.sql(`select id from cris.${table}`)).map(({ id }) => Number(id));
  const { installation } = cris;
  await cris.send(deposit());
  await new Applier(installation, "live").apply(await idsIn("inbox"));
  await cris.send(deposit({ "dc.subject": "edited" }));

  // The look-up stands first in line for the writer's lock, and the event, prepared without its record, second.
  const work: Promise<void>[] = [];
  await asWriter(installation, "live", async () => {
    work.push(new FollowUpRunner(installation, new AbortController().signal).run(await idsIn("task")));
    await inLine(cris, "live", 1);
    work.push(new Applier(installation, "live").apply(await idsIn("inbox")));
    await inLine(cris, "live", 2);
  });
  await Promise.all(work);
  expect([await orcidOf(cris), (await metadataOf(cris))["dc.subject"]]).toEqual([[CARBERRY], [{ value: "edited" }]]);
});

test("the back catalogue is enriched in steps, waits out an outage, and keeps it all when switched off", async () => {
  const { cris: off, crossref, configIn } = await enriching("off");
  const unknown = Array.from({ length: 28 }, (_, at) => item(`u${at}`, { [DOI]: `10.5555/unknown-${at}` }));
  await off.apply(deposit(), ...unknown, deposit({ [DOI]: SEQUEL.DOI }, "last"), item("no-doi"));
  expect(await off.sql("select from cris.task union all select from cris.enrichment")).toEqual([]);
  await expect(enrichCatalogue(off.installation)).rejects.toThrow("enrichment.mode");
  await off.stop();

  const on = await testCris(configIn("apply"), { env: off.env });
  const first = await enrichCatalogue(on.installation, { limit: 2 });
  expect(first).toMatchObject({ asked: 2, records: { applied: 1 }, complete: false, failed: 0 });
  expect(first.problems).toMatchObject([{ state: "not-found", subject: "doi:10.5555/unknown-0" }]);
  crossref.down = true;
  expect(await enrichCatalogue(on.installation)).toMatchObject({ asked: 25, waiting: 25, complete: false });
  await on.stop();

  crossref.down = false;
  await on.sql("delete from cris.rate_limit");
  const schedules = { catalogue: { task: "enrich", cron: "* * * * * *" } };
  const service = await testCris({ ...configIn("apply"), schedules }, { env: off.env, run: "service" });
  await expect.poll(() => statesOf(service)).toEqual(["applied", "applied"]);
  expect(await service.retry()).toMatchObject({ waiting: 0, failed: 0 });
  expect(await enrichCatalogue(service.installation)).toMatchObject({ asked: 0, complete: true });
  await service.stop();

  await off.start();
  await off.apply(deposit({ "dc.subject": "edited" }));
  expect(await orcidOf(off)).toEqual([CARBERRY]);
});

test("CERIF has the added values, and the table that goes back to DSpace has none", async () => {
  const { cris } = await enriching("apply");
  await cris.apply(deposit({ [AFFILIATION]: PLACEHOLDER }, "00000000-0000-4000-8000-000000000001"));
  expect(await cris.export("items", "cerif")).toContain("Kelp grows.");
  const [row] = parse<Record<string, string>>(await cris.export("items", "dspace-csv"), { columns: true });
  expect(row[AUTHOR]).toContain("Carberry, J.::");
  expect([row["dc.description.abstract"], row[AFFILIATION]]).toEqual([undefined, PLACEHOLDER]);
});

test("a look-up that is left when enrichment is switched off is dropped, and asked for again later", async () => {
  const { cris, crossref, configIn } = await enriching("apply", { run: "nothing" });
  const { tickets } = await accept(cris.installation, parseEvents(deposit()));
  await new Applier(cris.installation, "live").apply(tickets.map(({ id }) => id));
  const off = await testCris(configIn("off"), { env: cris.env });
  await off.settled();
  expect([await off.status(), crossref.requests]).toEqual([{ pending: 0, waiting: 0, failed: 0 }, []]);
  await off.stop();
  await cris.start();
  expect(await enrichCatalogue(cris.installation)).toMatchObject({ asked: 1, records: { applied: 1 } });
});

test("a configuration that cannot enrich is refused at the start", async () => {
  expect(() => parseConfig({ schedules: { nightly: { task: "enrich", cron: "@daily" } } })).toThrow("enrichment.mode");
  const config = parseConfig({ enrichment: { mode: "apply", sources: { doi: "crosref" } } });
  await expect(checkMappings(config, [])).rejects.toThrow(/enrichment.sources.doi: .*nearest is "crossref"/);
});

test("a date that a record adds decides which item is the newest, until the record is rejected", async () => {
  const { cris } = await enriching("apply");
  const author = keyed("Carberry, J.", "rp1");
  await cris.apply(
    item("2", { [AUTHOR]: author, [AFFILIATION]: "Marsh College", "dc.date.issued": "2020" }),
    deposit({ [AUTHOR]: author, [AFFILIATION]: "Fen University" }),
  );
  const [researcher] = await cris.linked("2", AUTHOR);
  expect(await cris.property(researcher, "principalaffiliation")).toEqual(["Fen University"]);

  const [record] = (await findEnrichments(cris.installation, {})).results;
  await giveVerdict(cris.installation, record.id, "rejected", "Ada");
  await cris.settled();
  expect(await cris.property(researcher, "principalaffiliation")).toEqual(["Marsh College"]);
});
