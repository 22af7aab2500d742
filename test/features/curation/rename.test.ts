import { expect, test } from "vitest";
import { expectConsistent } from "../../support/consistency.js";
import { curator } from "../../support/curation.js";
import { testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, byName, item } from "../../support/items.js";

const DEPARTMENT = "dc.relation.dept";

test.each([
  ["a researcher", {}, AUTHOR, "Quillfeather, Ottoline", "Brambleworth, Ottoline"],
  ["an orgunit", {}, AFFILIATION, "Tarn Polytechnic", "Fenland University"],
  ["an orgunit that is matched by name", byName(), AFFILIATION, "Tarn Polytechnic", "Fenland University"],
])("later items find %s by its chosen name, until that is undone", async (_, config, field, old, chosen) => {
  const cris = await testCris(config);
  const ada = curator(cris);
  const linkedBy = async (id: string, name: string) => {
    await cris.apply(item(id, { [field]: name }));
    return (await cris.linked(id))[0];
  };
  const entity = await linkedBy("1", old);
  await ada.undo(await ada.decide({ kind: "rename", entity, name: "Mistaken Name" }));
  await ada.decide({ kind: "rename", entity, name: "Passing Fancy" });
  await ada.decide({ kind: "rename", entity, name: chosen });

  expect([await linkedBy("2", old), await linkedBy("3", chosen)]).toEqual([entity, entity]);
  expect([await linkedBy("4", "Mistaken Name"), await linkedBy("5", "Passing Fancy")]).not.toContain(entity);
  await expectConsistent(cris);
});

test("a renamed department stays its own university's", async () => {
  const cris = await testCris({});
  const ada = curator(cris);
  await cris.apply(item("1", { [DEPARTMENT]: "Department of Natural Philosophy, Tarn University" }));
  const [entity] = await cris.linked("1", DEPARTMENT);
  await ada.decide({ kind: "rename", entity, name: "Department of Physics" });
  await cris.apply(item("2", { [DEPARTMENT]: "Department of Physics, Fenland University" }));
  await cris.apply(item("3", { [DEPARTMENT]: "Department of Physics, Tarn University" }));

  expect(await cris.linked("2", DEPARTMENT)).not.toEqual([entity]);
  expect(await cris.linked("3", DEPARTMENT)).toEqual([entity]);
});
