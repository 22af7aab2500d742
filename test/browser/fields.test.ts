import { expect, test } from "vitest";
import { adminPage, expectAccessible, expectText, useChromium } from "./support.js";

useChromium();

test("a dropped file ends with the fields that it left, one click links one, and it can be removed", async () => {
  const { cris, page, open } = await adminPage({});
  await open("add");
  const buffer = Buffer.from('Title,Authors,Lead institution\nTides,"Quill, Ada",Dune University\n');
  await page.locator("input[type=file]").setInputFiles({ name: "works.csv", mimeType: "text/csv", buffer });
  await page.getByRole("button", { name: "Load the file" }).click();
  await page.getByRole("button", { name: "Link as organisations: column.lead_institution" }).click();
  await expectText(page.getByRole("region", { name: "Fields that could be linked" })).toContain("1 organisation");
  await expectAccessible(page);

  await open("fields");
  await page.getByRole("button", { name: "Stop linking column.lead_institution" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Stop linking" }).click();
  await expect.poll(() => cris.names("orgunit")).toEqual([]);

  await page.getByRole("button", { name: "Add a field…" }).click();
  await page.getByLabel("Name of the field").fill("column.lead_institution");
  await page.getByLabel("Its values are").selectOption("orgunit");
  await page.getByRole("button", { name: "Add and link" }).click();
  await expect.poll(() => cris.names("orgunit")).toEqual(["Dune University"]);
});

test("the preview of a dropped file lists the fields that it would leave, and can take them in", async () => {
  const { cris, page, open } = await adminPage({});
  await open("add");
  const buffer = Buffer.from('Title,Authors,Lead institution\nTides,"Quill, Ada",Dune University\n');
  await page.locator("input[type=file]").setInputFiles({ name: "works.csv", mimeType: "text/csv", buffer });
  await expectText(page.getByRole("region", { name: "Fields that would not be linked" })).toContain("Dune University");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Preview with 1 more field linked" }).click();
  await expectText(page.getByRole("main")).toContain("column.lead_institution is linked as organisations");
  expect(await cris.names()).toEqual([]);

  await page.getByRole("button", { name: "Load the file" }).click();
  await expect.poll(() => cris.names("orgunit")).toEqual(["Dune University"]);
});
