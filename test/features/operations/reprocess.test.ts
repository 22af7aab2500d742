import { expect, test } from "vitest";
import { previewReprocess, reprocess, startReprocess } from "../../../src/features/operations/reprocess.js";
import { setSetting } from "../../../src/features/settings/settings.js";
import { ConfigError } from "../../../src/model/errors.js";
import { Applier } from "../../../src/pipeline/apply.js";
import { waitForRun } from "../../../src/pipeline/runs.js";
import { expectConsistent } from "../../support/consistency.js";
import { type TestCris, testCris } from "../../support/installation.js";
import {
  AFFILIATION,
  AUTHOR,
  byName,
  deletion,
  EDITOR,
  generated,
  item,
  JOURNAL,
  onDay,
  paper,
  referenced,
} from "../../support/items.js";
import { orcidId } from "../../support/orcid.js";

/** Three items that were stored while creation was off, which it no longer is. */
async function storedUnlinked() {
  const cris = await testCris();
  await setSetting(cris.installation, "create", false);
  await cris.apply(
    item("1", { [AUTHOR]: "Quill, Ada", [JOURNAL]: "Bog Letters" }, onDay(1)),
    item("2", { [AUTHOR]: "Lind, Bo" }, onDay(5)),
    item("3", { [AUTHOR]: "Quill, Ada" }, onDay(9)),
  );
  await setSetting(cris.installation, "create", true);
  return cris;
}

/** Changes whenever a row is written, even with the values that it had. */
function rowVersions(cris: TestCris) {
  const tables = ["item", "link", "entity", "alias", "entity_key"];
  return cris.sql(
    `${tables.map((table) => `select '${table}', ctid::text, xmin::text from cris.${table}`).join(" union ")} order by 1, 2`,
  );
}

test("a reprocess applies today's settings to stored items, and a dry run foretells it without writing", async () => {
  const cris = await storedUnlinked();
  const rows = await rowVersions(cris);
  const { examples, ...foretold } = await previewReprocess(cris.installation, {});
  expect(await rowVersions(cris)).toEqual(rows);

  expect(await reprocess(cris.installation, {})).toEqual(foretold);
  expect(foretold).toMatchObject({ items: 3, linked: 4, createdByType: { researcher: 2, journal: 1 } });
  expect(await cris.names()).toEqual(["Bog Letters", "Lind, Bo", "Quill, Ada"]);
  expect(examples?.map(({ name }) => name).sort()).toEqual(await cris.names());
});

test("a reprocess can be held to one field or to recent items, and refuses what is neither", async () => {
  const cris = await storedUnlinked();
  expect(await cris.reprocess({ field: JOURNAL })).toMatchObject({ items: 1 });
  expect(await cris.names()).toEqual(["Bog Letters"]);
  expect(await cris.links("1")).toHaveLength(2);

  expect(await cris.reprocess({ since: "2024-01-05" })).toMatchObject({ items: 2 });
  expect((await cris.links(undefined, AUTHOR)).map(({ outcome }) => outcome)).toEqual(["skipped", "linked", "linked"]);

  await expect(cris.reprocess({ field: "dc.title" })).rejects.toThrow(ConfigError);
  await expect(cris.reprocess({ since: "last week" })).rejects.toThrow(ConfigError);
});

test("an interrupted reprocess is resumed where it stopped, unless the settings have changed", async () => {
  const cris = await storedUnlinked();
  await cris.stop();
  const run = await startReprocess(cris.installation, {});
  const [first] = await cris.sql("select min(id) as id from cris.inbox");
  await new Applier(cris.installation, "bulk").apply([Number(first.id)]);

  expect(await startReprocess(cris.installation, {})).toBe(run);
  expect(await cris.status()).toMatchObject({ pending: 2 });
  await setSetting(cris.installation, "allowsUpdateByDefault", false);
  expect(await startReprocess(cris.installation, {})).not.toBe(run);

  await cris.start();
  expect(await waitForRun(cris.installation, run, {})).toMatchObject({ items: 3, failed: 0 });
  expect(await cris.names()).toEqual(["Bog Letters", "Lind, Bo", "Quill, Ada"]);
});

test("a reprocess does not undo an edit or a deletion that came after it began", async () => {
  const cris = await storedUnlinked();
  await cris.stop();
  await startReprocess(cris.installation, {});
  await cris.send(paper("1", "Sato, Rin"), deletion("2"));
  await cris.start();
  await cris.settled();

  expect(await cris.names()).toEqual(["Quill, Ada", "Sato, Rin"]);
});

test("when nothing has changed a reprocess rewrites no row, and switching creation off removes no link", async () => {
  const cris = await testCris();
  await cris.apply(
    item("1", { [AUTHOR]: ["Lind, Bo", "Lind, Bo", "?"], [AFFILIATION]: ["Tarn College", "Fen Institute", ""] }),
    paper("2", generated("Quill, Ada", orcidId(1)), referenced("Sato, Rin", orcidId(2)), "Lind, Bo"),
    paper("3", "Okoro, Eze"),
  );
  await cris.apply({ ...paper("3", "Okoro, Eze"), withdrawn: true });
  const rows = await rowVersions(cris);

  expect(await cris.reprocess()).toMatchObject({ items: 3, created: 0 });
  await setSetting(cris.installation, "create", false);
  await cris.reprocess();
  expect(await rowVersions(cris)).toEqual(rows);
});

test("a change of match parts namesakes, and changing it back joins them", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", "Lind, Bo"), paper("2", "Lind, Bo"));
  const [founder] = await cris.linked();
  await setSetting(cris.installation, `fields.${AUTHOR}.match`, "never");
  await cris.reprocess();
  expect(await cris.names()).toEqual(["Lind, Bo", "Lind, Bo"]);
  expect(await cris.linked("1")).toEqual([founder]);

  await setSetting(cris.installation, `fields.${AUTHOR}.match`, "name");
  await cris.reprocess();
  expect(await cris.names()).toEqual(["Lind, Bo"]);
  await expectConsistent(cris);
});

test("a reprocess follows a changed file: a new mapping fills, and a dropped field loses its links", async () => {
  const before = await testCris();
  await before.apply(item("1", { [AUTHOR]: "Quill, Ada", [JOURNAL]: "Bog Letters", "dc.subject": "moss" }));
  await before.close();
  const fields = { [AUTHOR]: { entity: "researcher", mapping: { "dc.subject": { shortName: "topic" } } } };
  const cris = await testCris(byName({ fields }), { env: before.env });
  await cris.reprocess();

  expect(await cris.names()).toEqual(["Quill, Ada"]);
  expect(await cris.property("Quill, Ada", "topic")).toEqual(["moss"]);
});

test("reprocessing one field gives it a controlled property that another field of the item has too", async () => {
  const toDept = (field: string) => ({ entity: "researcher", mapping: { [field]: { shortName: "dept" } } });
  const others = { [EDITOR]: toDept("local.editor.dept"), dept: { entity: "orgunit" } };
  const before = await testCris(byName({ fields: { [AUTHOR]: { entity: "researcher" }, ...others } }));
  await before.apply(
    item("1", { [AUTHOR]: "Quill, Ada", [EDITOR]: "Lind, Bo", "local.dept": "Botany", "local.editor.dept": "Law" }),
  );
  await before.close();
  const cris = await testCris(byName({ fields: { [AUTHOR]: toDept("local.dept"), ...others } }), { env: before.env });

  expect(await cris.reprocess({ field: AUTHOR })).toMatchObject({ failed: 0, problems: [] });
  expect(await cris.names("orgunit")).toEqual(["Botany", "Law"]);
  expect((await cris.entity("Lind, Bo")).properties.dept).toMatchObject([{ authority: (await cris.entity("Law")).id }]);
});

test("a reprocess only reads the items that read as before, and counts them all the same", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", "Quill, Ada", "et al."), paper("2", referenced("Lind, Bo", orcidId(1))));
  const { examples: _, ...full } = await previewReprocess(cris.installation, {});
  // A reprocess that loaded this link would mend it.
  await cris.sql("update cris.link set remarks = 'tampered'");
  expect(await reprocess(cris.installation, {})).toEqual(full);
  expect(await cris.sql("select value from cris.link where remarks is null")).toEqual([{ value: "Lind, Bo" }]);
});
