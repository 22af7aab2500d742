import { expect, test } from "vitest";
import { loadList } from "../support/lists.js";
import { adminPage, button, card, expectAccessible, expectText, useChromium } from "./support.js";

useChromium();

test("a unit shows its former name and its members, and a member their units by name", async () => {
  const { cris, page, open } = await adminPage({});
  for (const name of ["Department of Herbs", "Department of Botany"])
    await loadList(cris, "orgunit", ["code,name", `BOT,${name}`]);
  const staff = ["1,Ann Abel,BOT,2010,", "2,Bo Lind,BOT,2012,2020"];
  await loadList(cris, "researcher", ["id,name,department,start,end", ...staff]);

  await open(`entities/${(await cris.entity("Department of Botany")).id}`);
  await expectText(card(page, "Details")).toMatch(/Former name Department of Herbs/);
  await expectText(card(page, "Members")).toMatch(/Ann Abel From 2010 Present.*Lind 2012 to 2020 Former/);
  await expectAccessible(page);

  await card(page, "Members").getByRole("link", { name: "Ann Abel" }).click();
  await expectText(card(page, "Memberships")).toContain("Department of Botany From 2010");
  await button(page, "Hide Department of Botany").click();
  await expectText(button(page, "Make public Department of Botany")).toContain("Make public");
  expect((await cris.entity("Ann Abel")).properties.principalaffiliation).toMatchObject([{ visibility: 0 }]);
});
