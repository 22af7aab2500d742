import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { groupWorks } from "../../src/pipeline/works/group-works.js";
import { FUNDER, work } from "../features/reports/support.js";
import { AFFILIATION, byName } from "../support/items.js";
import { adminPage, card, expectAccessible, expectText, useChromium } from "./support.js";

useChromium();

test("a report's figure leads to its list, and a researcher has citations, charts, files and a public page", async () => {
  const { cris, api, page, open } = await adminPage(byName({ publicPages: { enabled: true } }));
  const places = { [AFFILIATION]: ["Tarn University", "Fen Institute"], [FUNDER]: "Moss Foundation" };
  await cris.apply(
    work("a", "2021", ["Abel, Ann", "Lind, Bo"], places),
    work("b", "2023", ["Abel, Ann"], {}, { discoverable: false }),
  );
  await groupWorks(cris.installation);

  await open("reports");
  await page.getByLabel("Report on").selectOption("Researchers");
  const row = page.getByRole("row", { name: /Abel, Ann/ });
  await expectText(row).toBe("Abel, Ann 2 1 1");
  await expectAccessible(page);

  await row.getByRole("link", { name: "Abel, Ann" }).focus();
  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await expectText(card(page, "1 work")).toContain("Abel, Ann; Lind, Bo (2021). Work a.");
  await expectAccessible(page);

  await page.getByRole("link", { name: "Abel, Ann" }).click();
  await expectText(card(page, "Works")).toMatch(/Work b.*Work a/);
  await expectText(card(page, "Co-authors")).toContain("Lind, Bo 1");
  await expectText(card(page, "Partners")).toMatch(/All Fen Institute 1$/);
  await expectAccessible(page);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "RIS" }).click(),
  ]);
  expect((await readFile(await download.path(), "utf8")).match(/^TI.*/gm)).toEqual(["TI  - Work b", "TI  - Work a"]);

  await page.goto(`${api.url}/pages/${(await cris.entity("Abel, Ann")).id}`);
  await expectText(page.getByRole("main")).toMatch(/^Ann Abel .*1 work .*Work a/);
  await expectAccessible(page);
});
