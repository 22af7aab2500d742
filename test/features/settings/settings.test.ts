import { expect, test } from "vitest";
import { getSetting, setSetting, unsetSetting } from "../../../src/features/settings/settings.js";
import { testCris } from "../../support/installation.js";
import { AUTHOR, byName, item, JOURNAL, PROJECT } from "../../support/items.js";

const config = byName({
  fields: {
    [AUTHOR]: { entity: "researcher" },
    [JOURNAL]: { entity: "journal" },
    [PROJECT]: { entity: "project", create: true },
  },
});

test("running workers follow another process's settings: a field's beats the global one, and both beat the file", async () => {
  const cris = await testCris(config);
  const { installation: administrator } = await testCris(config, { env: cris.env, run: "nothing" });
  async function typesMadeFor(name: string) {
    await cris.apply(item(name, { [AUTHOR]: name, [JOURNAL]: name, [PROJECT]: name }));
    return (await cris.entities())
      .filter((entity) => entity.name === name)
      .map(({ type }) => type)
      .sort();
  }
  expect(await typesMadeFor("Alder")).toEqual(["journal", "project", "researcher"]);

  await setSetting(administrator, "import.submission.enabled.entity", "false");
  expect(await typesMadeFor("Birch")).toEqual(["project"]);

  await setSetting(administrator, `import.submission.enabled.entity.${JOURNAL}`, "true");
  await setSetting(administrator, `fields.${PROJECT}.create`, false);
  expect(await typesMadeFor("Cedar")).toEqual(["journal"]);

  await unsetSetting(administrator, "create");
  expect(await typesMadeFor("Damson")).toEqual(["journal", "researcher"]);
  expect(await getSetting(cris.installation, `fields.${PROJECT}.create`)).toMatchObject({
    value: false,
    origin: "setting",
  });
});

test("the setting of a field that has left the configuration does no harm, and can be unset", async () => {
  const before = await testCris(config, { run: "nothing" });
  await setSetting(before.installation, `fields.${JOURNAL}.create`, false);
  const cris = await testCris(byName({ fields: { [AUTHOR]: { entity: "researcher" } } }), { env: before.env });
  await cris.apply(item("1", { [AUTHOR]: "Quill, Ada" }));
  await unsetSetting(cris.installation, `fields.${JOURNAL}.create`);

  expect(await cris.names()).toEqual(["Quill, Ada"]);
  expect(await getSetting(before.installation, `fields.${JOURNAL}.create`)).toMatchObject({ value: true });
});
