import { expect, test } from "vitest";
import { previewReprocess } from "../../src/features/operations/reprocess.js";
import { dismissFailures } from "../../src/features/operations/retry.js";
import { ConfigError } from "../../src/model/errors.js";
import { loadPlugins } from "../../src/pipeline/plugins.js";
import type { ImportAuthorityFiller } from "../../src/plugin/index.js";
import { parseConfig } from "../../src/runtime/config/load.js";
import { expectConsistent } from "../support/consistency.js";
import { testFile } from "../support/folder.js";
import { testCris } from "../support/installation.js";
import { byName, generated, paper } from "../support/items.js";

const ADA = "Quill, Ada";
const staffPaper = paper("2", generated(ADA, "s-17", "STAFF"));

function withFiller(filler: Omit<ImportAuthorityFiller, "source">) {
  return testCris(byName(), { plugins: [{ fillers: [{ source: "staff", ...filler }] }] });
}

/** A filler that throws for as long as `state.broken` holds. */
async function withBrittleFiller(broken = true) {
  const state = { broken };
  const cris = await withFiller({
    fromItem() {
      if (state.broken) throw new Error("the staff list is torn");
      return [{ property: "room", value: "12" }];
    },
  });
  return { cris, state };
}

test("a plugin named in the configuration fills the entities of its source, and adds metrics", async () => {
  const plugin = testFile(
    "staff.mjs",
    `export default {
      fillers: [{
        source: "Staff",
        fromItem: ({ item }) => [{ property: "seenOn", value: item.id }],
        fromSource: async (id, { settings }) => ({ values: [{ property: "room", value: settings.options.wing + id }] }),
      }],
      metricFillers: [{ metrics: ({ value }) => [{ type: "position", count: value.place + 1 }] }],
    };`,
  );
  const cris = await testCris(byName({ plugins: [plugin], sources: { staff: { options: { wing: "east/" } } } }));
  await cris.apply(paper("1", "Lind, Bo", generated(ADA, "s-17", "STAFF")));

  expect(await cris.entity(ADA)).toMatchObject({
    properties: { seenOn: [{ value: "1" }], room: [{ value: "east/s-17", source: "staff:s-17" }] },
    metrics: [{ type: "position", count: 2 }],
  });
  expect((await cris.entity("Lind, Bo")).properties).toEqual({});
});

test.each([
  ["export default {", "cannot be loaded"],
  ["export const fillers = [];", "must export by default"],
  ["export default { fillers: [{ source: 'staff' }] };", "neither fromItem nor fromSource"],
  ["export default { metricFillers: [{}] };", "without a metrics function"],
])("a plugin that reads %j is a wrong configuration", async (source, message) => {
  const loading = loadPlugins(parseConfig({ plugins: [testFile("plugin.mjs", source)] }));

  await expect(loading).rejects.toThrow(ConfigError);
  await expect(loading).rejects.toThrow(message);
});

test("a filler that throws fails its event alone and whole, status keeps the cause, and retry runs it", async () => {
  const { cris, state } = await withBrittleFiller();
  const bad = { id: "e2", type: "Install", item: paper("2", "Sato, Rin", generated(ADA, "s-17", "staff")) };
  await cris.apply(paper("1", "Lind, Bo"), bad, paper("3", "Okoro, Eze"));
  expect(await cris.names()).toEqual(["Lind, Bo", "Okoro, Eze"]);
  expect(await cris.status()).toEqual({ pending: 0, waiting: 0, failed: 1 });
  expect(await cris.problems()).toMatchObject([
    { state: "failed", subject: "local/2 (event e2)", cause: expect.stringContaining("the staff list is torn") },
  ]);
  expect(await cris.retry()).toMatchObject({ items: 0, failed: 1 });

  state.broken = false;
  expect(await cris.retry()).toMatchObject({ items: 1, failed: 0 });
  expect(await cris.property(ADA, "room")).toEqual(["12"]);
});

test("retrying a failed event does not undo a later edit, and failed work can be forgotten", async () => {
  const { cris, state } = await withBrittleFiller();
  await cris.apply(staffPaper, paper("2", "Lind, Bo"));
  state.broken = false;
  expect(await cris.retry()).toMatchObject({ late: 1, failed: 0 });
  expect(await cris.names()).toEqual(["Lind, Bo"]);

  state.broken = true;
  await cris.apply(staffPaper);
  expect(await dismissFailures(cris.installation)).toBe(1);
  expect(await cris.problems()).toEqual([]);
});

test("a dry run counts an item whose filler throws as failed, as the real run does", async () => {
  const { cris, state } = await withBrittleFiller(false);
  await cris.apply(paper("1", "Lind, Bo"), staffPaper);
  state.broken = true;

  expect(await previewReprocess(cris.installation, {})).toMatchObject({ items: 1, failed: 1 });
});

test("an event that the database refuses fails alone", async () => {
  const cris = await testCris();
  await cris.sql("alter table cris.link add constraint no_lou check (value <> 'Late, Lou')");
  await cris.apply(...["Lind, Bo", ADA, "Late, Lou", ADA, "Sato, Rin"].map((name, at) => paper(`${at}`, name)));

  expect(await cris.names()).toEqual(["Lind, Bo", ADA, "Sato, Rin"]);
  expect(await cris.problems()).toMatchObject([{ subject: "local/2", cause: expect.stringContaining("no_lou") }]);
  await expectConsistent(cris);
});

test("a fetch that throws anything but a SourceError fails, even when it looks like an outage of our database", async () => {
  const cris = await withFiller({
    fromSource: () => Promise.reject(Object.assign(new Error("no staff list"), { code: "ENOENT" })),
  });
  await cris.apply(staffPaper);

  expect(await cris.names()).toEqual([ADA]);
  expect(await cris.problems()).toMatchObject([{ state: "failed", subject: "staff:s-17", cause: "no staff list" }]);
});
