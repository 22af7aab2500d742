import { expect, test } from "vitest";
import { acceptPublished } from "../../../src/features/events/published-events.js";
import { PLACEHOLDER } from "../../../src/model/metadata.js";
import { parseConfig } from "../../../src/runtime/config/load.js";
import { EDITOR_ACCOUNT, NO_ACCOUNT, testSite } from "../../support/dspace/site.js";
import { PASSWORD } from "../../support/dspace/stand-in.js";
import { testCris } from "../../support/installation.js";
import { AUTHOR, byName, item } from "../../support/items.js";

const DAY = 86_400_000;

test("deposits, edits and withdrawals come once each, and deletions with the sweep", async () => {
  const { dspace, cris, harvest } = await testSite();
  const [edited = "", withdrawn = "", deleted = ""] = ["Quill, Ada", "Reed, Ben", "Sole, Cy"].map((name) =>
    dspace.deposit({ [AUTHOR]: name }),
  );
  await cris.apply({ repository: "main", item: item("123456789/7", { [AUTHOR]: "File, From" }) });
  expect(await harvest()).toMatchObject({ accepted: 3, created: 3 });
  expect(await harvest()).toMatchObject({ accepted: 0 });

  dspace.edit(edited, ({ metadata }) => metadata[AUTHOR]?.push({ value: "Tarn, Di" }));
  dspace.withdraw(withdrawn);
  dspace.delete(deleted);
  expect(await harvest()).toMatchObject({ accepted: 2 });
  expect(await cris.names()).toEqual(["File, From", "Quill, Ada", "Sole, Cy", "Tarn, Di"]);

  dspace.now += DAY;
  expect(await harvest()).toMatchObject({ accepted: 1 });
  expect(await cris.names()).toEqual(["File, From", "Quill, Ada", "Tarn, Di"]);
  expect(await harvest(true)).toMatchObject({ accepted: 2, created: 0 });
});

test("a change that is indexed late comes with the next harvest, and a very late one with the sweep", async () => {
  const { dspace, cris, harvest } = await testSite({}, { version: "7.6.5" });
  dspace.indexing = false;
  dspace.deposit({ [AUTHOR]: "Quill, Ada" });
  dspace.now += 60_000;
  expect(await harvest()).toMatchObject({ accepted: 0 });

  dspace.commitIndex();
  dspace.deposit({ [AUTHOR]: "Reed, Ben" }, { modified: dspace.now - 3_600_000 });
  await harvest();
  expect(await cris.names()).toEqual(["Quill, Ada"]);

  dspace.now += DAY;
  await harvest();
  expect(await cris.names()).toEqual(["Quill, Ada", "Reed, Ben"]);
});

test.each([
  ["an editor", EDITOR_ACCOUNT],
  ["the public", NO_ACCOUNT],
])("%s learns from the sweep of items that were withdrawn, closed and opened again", async (_who, account) => {
  const { dspace, cris, harvest } = await testSite({ ...account, sweepHours: 0 });
  const [withdrawn = "", closed = ""] = ["Quill, Ada", "Reed, Ben"].map((name) => dspace.deposit({ [AUTHOR]: name }));
  await harvest();

  dspace.withdraw(withdrawn);
  dspace.get(closed).closed = true;
  expect(await harvest()).toMatchObject({ accepted: 2 });
  expect(await cris.names()).toEqual([]);
  expect(await harvest()).toMatchObject({ accepted: 0 });

  dspace.get(closed).closed = false;
  await harvest();
  expect(await cris.names()).toEqual(["Reed, Ben"]);
});

test("a harvest that is cut off goes on from its last window", async () => {
  const { dspace, cris, harvest } = await testSite({ lagSeconds: 0 });
  dspace.mostResults = 2;
  for (let number = 0; number < 8; number++, dspace.now += 1000 * DAY)
    dspace.deposit({ "dc.title": `Tides ${number}` });
  let pages = 0;
  dspace.hook = ({ path }, answer) =>
    path.includes("discover") && ++pages > 4
      ? { status: 400, json: { status: 400, message: "Solr is away" } }
      : answer();
  const first = await harvest();
  expect(first.failure).toBe("DSpace answered 400 when asked to search: Solr is away");
  expect(first.accepted).toBeGreaterThan(0);

  dspace.hook = (_request, answer) => answer();
  expect(await harvest()).toMatchObject({ accepted: 8 - first.accepted });
  expect(await cris.items()).toHaveLength(8);
});

test("a DSpace that has none of our items deletes none of them", async () => {
  const { dspace, cris, harvest } = await testSite({ sweepHours: 0 });
  const ids = Array.from({ length: 20 }, () => dspace.deposit({}));
  await harvest();
  for (const id of ids) dspace.delete(id);

  expect((await harvest()).failure).toContain("has none of the items");
  expect(await cris.items()).toHaveLength(20);
});

test("hidden fields are neither stored nor logged, whichever way an item comes", async () => {
  const { dspace, cris, harvest } = await testSite({ hiddenFields: ["dc.description.note"] }, { version: "10.0" });
  const hidden = {
    "dc.description.provenance": "secret-1",
    "person.email": "secret-2",
    "dc.description.note": "secret-3",
  };
  const id = dspace.deposit({ ...hidden, [AUTHOR]: [{ value: "secret-4", securityLevel: 2 }, "Quill, Ada"] });
  await harvest();
  const pushed = item("pushed", hidden, { _embedded: { submitter: { email: "secret-5" } } });
  await cris.apply({ repository: "main", item: pushed });
  const refused = { data: { type: "Unheard of", item: pushed }, attemptsMade: 0, opts: {} };
  await expect(acceptPublished(cris.installation, refused)).rejects.toThrow("type");

  expect((await cris.links(id)).map(({ value }) => value)).toEqual([PLACEHOLDER, "Quill, Ada"]);
  const bodies = await cris.sql("select body::text from cris.item union all select body from cris.inbox");
  expect(bodies).toHaveLength(3);
  const kept = JSON.stringify([bodies, cris.logs]);
  for (const secret of ["secret-", "submitter.example", PASSWORD]) expect(kept).not.toContain(secret);
});

test("a batch table never puts a placeholder over a restricted value", async () => {
  const { dspace, cris, harvest } = await testSite({}, { version: "10.0" });
  const open = dspace.deposit({ [AUTHOR]: "Quill, Ada" });
  const restricted = dspace.deposit({ [AUTHOR]: [{ value: "Reed, Ben", securityLevel: 2 }, "Quill, Ada"] });
  await harvest();

  const table = await cris.export("items", "dspace-csv");
  expect(table).toContain(open);
  expect(table).not.toContain(restricted);
});

test("a hidden field that a mapping asks for is kept", async () => {
  const mapping = { "person.email": { shortName: "email", visibility: 0 } };
  const cris = await testCris(byName({ fields: { [AUTHOR]: { entity: "researcher", mapping } } }));
  await cris.apply(item("1", { [AUTHOR]: "Quill, Ada", "person.email": "ada@library.example" }));
  expect(await cris.property("Quill, Ada", "email")).toEqual(["ada@library.example"]);
});

test.each([
  [{ user: "admin" }, /main\.password.*is missing/],
  [{ writeBack: { enabled: true } }, /main\.user.*write-back needs an account/],
  [{ writeBack: { entities: { researcher: { collection: "123456789/2" } } } }, /collection.*the UUID of a collection/],
  [{ writeBack: { entities: { reseacher: {} } } }, /nearest valid key is "researcher"/],
])("the configuration %j is refused", (keys, fault) => {
  const main = { kind: "dspace", url: "http://127.0.0.1/server", ...keys };
  expect(() => parseConfig({ repositories: { main } })).toThrow(fault);
});
