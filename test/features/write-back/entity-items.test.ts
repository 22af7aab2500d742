import { describe, expect, test } from "vitest";
import { readFeed } from "../../../src/features/feed/changes.js";
import { writeBack as writeBackAs } from "../../../src/features/write-back/write-back.js";
import { testCli } from "../../support/cli.js";
import { curator } from "../../support/curation.js";
import { EDITOR_ACCOUNT, NOTHING, testSite } from "../../support/dspace/site.js";
import { PEOPLE, type TestDSpace, UNITS } from "../../support/dspace/stand-in.js";
import { testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, generated, ISSUED, keyed } from "../../support/items.js";

const ENTITIES = { researcher: { collection: PEOPLE }, orgunit: { collection: UNITS } };
const ON = { writeBack: { enabled: true, entities: ENTITIES } };
const ISNI = "0000000121032683";
const EMPLOYER = "person.affiliation.name";

function people({ items }: TestDSpace) {
  return [...items.values()].filter(({ collection }) => collection === PEOPLE).map(({ uuid }) => uuid);
}

function texts(dspace: TestDSpace, item: string, field: string) {
  return dspace.values(item, field).map(({ value }) => value);
}

test.each(["7.6.5", "cris"] as const)(
  "on %s: deposit, harvest, link, write back, harvest again, and nothing more happens",
  async (version) => {
    const { dspace, cris, harvest, writeBack, keys } = await testSite(ON, { version, config: {} });
    const papers = [
      dspace.deposit({
        [AUTHOR]: [generated("Quill, Ada", ISNI, "isni"), "Reed, Benedict"],
        [AFFILIATION]: ["Tidal Institute", "Tidal Institute"],
      }),
      dspace.deposit({ [AUTHOR]: "Quill, Ada", [AFFILIATION]: "Tidal Institute" }),
    ];
    await harvest();
    const [entities, links] = [await cris.entities(), await cris.links()];
    const { cursor } = await readFeed(cris.installation, { cursor: "now" });

    expect(await writeBack({ dryRun: true })).toMatchObject({ keys: 6, created: 3 });
    expect(dspace.writes()).toEqual([]);
    expect(await writeBack()).toMatchObject({ ...NOTHING, keys: 6, created: 3 });
    const [ada = "", ben, again] = papers.flatMap((paper) => keys(paper)) as string[];
    expect(people(dspace).sort()).toEqual([ada, ben].sort());
    expect(again).toBe(ada);
    expect(dspace.get(ada)).toMatchObject({
      discoverable: true,
      metadata: {
        "dspace.entity.type": [{ value: "Person" }],
        "person.familyName": [{ value: "Quill" }],
        "person.givenName": [{ value: "Ada" }],
        "person.identifier.isni": [{ value: ISNI }],
        [EMPLOYER]: [{ value: "Tidal Institute" }],
      },
    });

    expect(await harvest()).toMatchObject({ accepted: 5, created: 0 });
    const requests = dspace.requests.length;
    expect(await writeBack()).toMatchObject(NOTHING);
    expect(dspace.requests).toHaveLength(requests);
    expect(await harvest()).toMatchObject({ accepted: 0 });
    expect(await cris.links()).toEqual(links);
    expect(await cris.entities()).toEqual(entities);
    expect(await readFeed(cris.installation, { cursor })).toMatchObject({ changes: [] });
  },
);

test("a running service harvests and writes back by itself, and `cris write-back` then finds nothing to do", async () => {
  const { dspace, cris, configuration, keys } = await testSite({ ...ON, schedule: "0 3 * * *" }, { run: "nothing" });
  const id = dspace.deposit({ [AUTHOR]: "Quill, Ada" });
  await cris.start("service");

  await expect.poll(() => keys(id)).not.toEqual([null]);
  expect(keys(id)).toEqual(people(dspace));
  const cli = testCli(cris.env, { "cris.config.yaml": JSON.stringify(configuration) });
  const { code, stdout } = await cli.run("write-back", "main", "--json");
  expect([code, JSON.parse(stdout)]).toEqual([0, { repository: "main", ...NOTHING }]);
});

describe("an entity item is made exactly once", () => {
  async function deposited(keys: object = {}) {
    const site = await testSite({ ...ON, ...keys });
    const paper = site.dspace.deposit({ [AUTHOR]: "Quill, Ada" });
    await site.harvest();
    return { ...site, paper };
  }

  test("when the worker stops between the POST and its commit, and a harvest brings the item first", async () => {
    const { dspace, cris, paper, writeBack, sync, keys } = await deposited();
    const worker = new AbortController();
    dspace.hook = ({ method, path }, answer) => {
      const reply = answer();
      if (method !== "POST" || !path.includes("/core/")) return reply;
      worker.abort();
      return undefined;
    };
    await expect(writeBack({ signal: worker.signal })).rejects.toThrow("abort");

    await sync();
    expect(people(dspace)).toHaveLength(1);
    expect(keys(paper)).toEqual(people(dspace));
    expect(await cris.entities()).toHaveLength(1);
  });

  test("when the reply is lost and the index is behind", async () => {
    const { dspace, cris, paper, writeBack, keys, loseReply } = await deposited();
    dspace.indexing = false;
    loseReply("POST", true);
    await writeBack();
    expect(await writeBack()).toMatchObject({ created: 0, waiting: 1 });
    expect(await cris.problems()).toMatchObject([{ cause: expect.stringContaining("did not say whether") }]);

    await cris.sql("update cris.written_entity set posted_at = posted_at - interval '1 hour'");
    expect(await writeBack()).toMatchObject({ created: 0, waiting: 0 });
    expect(people(dspace)).toHaveLength(1);
    expect(keys(paper)).toEqual(people(dspace));
  });

  test("when the POST never arrived, and a paper cites the entity's id", async () => {
    const { dspace, cris, writeBack, loseReply } = await deposited({ lagSeconds: 0 });
    dspace.deposit({ "dc.identifier.other": `urn:uuid:${(await cris.entity("Quill, Ada")).id}` });
    loseReply("POST", false);
    await writeBack();
    expect(await writeBack()).toMatchObject({ created: 1, waiting: 0 });
    expect(people(dspace)).toHaveLength(1);
  });

  test("when two processes write at once, and when our record of it is lost", async () => {
    const { dspace, cris, configuration, writeBack } = await deposited();
    const other = await testCris(configuration, { env: cris.env, run: "nothing" });
    await Promise.all([writeBack(), writeBackAs(other.installation, "main", { signal: new AbortController().signal })]);
    await cris.sql("truncate cris.written_entity, cris.write_back");

    expect(await writeBack()).toMatchObject(NOTHING);
    expect(people(dspace)).toHaveLength(1);
  });

  test("and not at all when the repository has its own, whose id becomes the key, or has withdrawn that", async () => {
    const { dspace, paper, sync, keys } = await deposited();
    const own = dspace.deposit({ "dspace.entity.type": "Person", "dc.title": "Quill, Ada" });

    expect(await sync()).toMatchObject({ ...NOTHING, keys: 1 });
    expect(keys(paper)).toEqual([own]);

    dspace.withdraw(own);
    await sync();
    dspace.deposit({ [AUTHOR]: "Quill, Ada" });
    expect(await sync()).toMatchObject({ ...NOTHING, keys: 1 });
    expect(people(dspace)).toEqual([]);
  });
});

test("an item follows its entity, holds no private value, and freezes nothing", async () => {
  const researcher = { collection: PEOPLE, fields: { keyword: "dc.subject" } };
  const { dspace, cris, sync } = await testSite({ writeBack: { enabled: true, entities: { researcher } } });
  const librarian = curator(cris);
  const old = dspace.deposit({ [AUTHOR]: "Quill, Ada", [AFFILIATION]: "Tidal Institute", [ISSUED]: "2020" });
  await sync();
  const [person = ""] = people(dspace);
  const { id: entity } = await cris.entity("Quill, Ada");

  const recent = dspace.deposit({ [AUTHOR]: "Quill, Ada", [AFFILIATION]: "Dune College", [ISSUED]: "2025" });
  await librarian.decide({
    kind: "edit",
    entity,
    property: "keyword",
    values: [{ value: "tides" }, { value: "secret", visibility: 0 }],
  });
  expect(await sync()).toMatchObject({ updated: 1 });
  expect([texts(dspace, person, EMPLOYER), texts(dspace, person, "dc.subject")]).toEqual([["Dune College"], ["tides"]]);

  await librarian.decide({ kind: "hide", entity, property: "principalaffiliation" });
  await sync();
  expect(texts(dspace, person, EMPLOYER)).toEqual([]);
  expect(JSON.stringify(dspace.writes())).not.toContain("secret");

  for (const paper of [old, recent]) dspace.withdraw(paper);
  await sync();
  expect([(await cris.entity(entity)).status, dspace.get(person).discoverable]).toEqual(["orphan", false]);
});

test("a merge takes the other's item out of searches, and its undoing brings the same item back", async () => {
  const { dspace, cris, sync, keys } = await testSite(ON);
  const papers = ["Quill, Ada", "Quill, A."].map((name) => dspace.deposit({ [AUTHOR]: name }));
  await sync();
  await sync();
  const written = () => papers.flatMap((paper) => keys(paper)) as string[];
  const [kept, other = ""] = written();
  const [ada, initial] = [await cris.entity("Quill, Ada"), await cris.entity("Quill, A.")];

  const merge = await curator(cris).decide({ kind: "merge", keep: ada.id, others: [initial.id] });
  await sync();
  expect([written(), dspace.get(other).discoverable]).toEqual([[kept, kept], false]);
  expect(await sync()).toMatchObject(NOTHING);

  await curator(cris).undo(merge);
  expect(await sync()).toMatchObject({ created: 0 });
  expect([written(), dspace.get(other).discoverable]).toEqual([[kept, other], true]);
});

test("what editors do with an entity item reaches the same entity, and is never undone", async () => {
  const config = { fields: { [AUTHOR]: { entity: "researcher", match: "never" } } };
  const { dspace, cris, sync } = await testSite(ON, { config });
  const papers = ["Quill, Ada", "Quill, Ada"].map((name) => dspace.deposit({ [AUTHOR]: name }));
  await sync();
  const [entity] = await cris.linked(papers[1]);
  const person = dspace.values(papers[1] as string, AUTHOR)[0]?.authority as string;

  const picked = dspace.deposit({ [AUTHOR]: keyed("A. Q.", person) });
  const related = dspace.deposit({
    [AUTHOR]: keyed("Quill, Ada", "virtual::4"),
    "relation.isAuthorOfPublication": keyed(person, "virtual::4"),
  });
  expect(await sync()).toMatchObject(NOTHING);
  expect([...(await cris.linked(picked)), ...(await cris.linked(related))]).toEqual([entity, entity]);

  dspace.edit(person, ({ metadata }) => Object.assign(metadata, { "person.jobTitle": [{ value: "Tide warden" }] }));
  expect(await sync()).toMatchObject(NOTHING);
  dspace.edit(person, ({ metadata }) => Object.assign(metadata, { "person.identifier.isni": [{ value: ISNI }] }));
  expect(await sync()).toMatchObject(NOTHING);
  expect(await cris.entity(entity)).toMatchObject({
    identifiers: { isni: [ISNI] },
    properties: { jobTitle: [{ value: "Tide warden" }] },
  });

  await curator(cris).decide({
    kind: "edit",
    entity: entity as string,
    property: "jobTitle",
    values: [{ value: "Clerk" }],
  });
  expect(await sync()).toMatchObject(NOTHING);
  expect(texts(dspace, person, "person.jobTitle")).toEqual(["Tide warden"]);
  expect(await cris.entities()).toHaveLength(2);
});

test("an editor's value that is removed in place of ours, because they swapped meanwhile, is put back", async () => {
  const { dspace, sync, writeBack } = await testSite(ON);
  const paper = dspace.deposit({ [AUTHOR]: "Quill, Ada", [AFFILIATION]: "Tidal Institute" });
  await sync();
  const [person = ""] = people(dspace);
  dspace.edit(person, ({ metadata }) => metadata[EMPLOYER]?.push({ value: "Dune College" }));
  dspace.edit(paper, ({ metadata }) => delete metadata[AFFILIATION]);
  let crossed = false;
  dspace.hook = ({ method, path }, answer) => {
    if (method === "PATCH" && path.includes(person) && !crossed)
      crossed = !!dspace.edit(person, ({ metadata }) => metadata[EMPLOYER]?.reverse());
    return answer();
  };

  expect(await sync()).toMatchObject({ waiting: 1 });
  await writeBack();
  expect(texts(dspace, person, EMPLOYER)).toEqual(["Dune College"]);
});

test("an entity item that an administrator deleted is not made again, and its values get our own id", async () => {
  const { dspace, cris, sync, keys } = await testSite({ ...ON, sweepHours: 0 });
  const paper = dspace.deposit({ [AUTHOR]: "Quill, Ada" });
  await sync();
  await sync();
  dspace.delete(people(dspace)[0] as string);

  expect(await sync()).toMatchObject({ created: 0, keys: 1 });
  expect(keys(paper)).toEqual([(await cris.entity("Quill, Ada")).id]);
});

test("a wrong collection fails its entities alone, and an account that may not create items is named as the cause", async () => {
  const entities = { ...ENTITIES, orgunit: { collection: "33333333-3333-4333-8333-333333333333" } };
  const { dspace, cris, sync } = await testSite({ writeBack: { enabled: true, entities } });
  dspace.deposit({ [AUTHOR]: "Quill, Ada", [AFFILIATION]: "Tidal Institute" });
  expect(await sync()).toMatchObject({ keys: 1, created: 1, failed: 1 });
  expect(await cris.problems()).toMatchObject([{ cause: expect.stringContaining("collection 33333333") }]);

  const editor = await testSite({ ...ON, ...EDITOR_ACCOUNT });
  editor.dspace.deposit({ [AUTHOR]: "Quill, Ada" });
  expect((await editor.sync()).failure).toContain("needs the account of a DSpace administrator");
});
