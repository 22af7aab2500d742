import { expect, test } from "vitest";
import { byName, paper } from "../support/items.js";
import { adminPage, button, card, expectAccessible, expectText, useChromium } from "./support.js";

useChromium();

test("a file of the wrong kind is refused, a large removal needs consent, and History takes the load back", async () => {
  const { cris, page, open } = await adminPage(byName());
  await cris.apply(paper("1", "Quill, Ada"), paper("2", "Lind, Bo"));
  await open("add");
  await page.getByLabel("The file holds").selectOption("researcher");
  const buffer = Buffer.from('id,dc.title,dc.contributor.author\n1,Tides,"Marsh, Cy"\n3,Dunes,"Reed, Di"\n');
  await page.locator("input[type=file]").setInputFiles({ name: "export.csv", mimeType: "text/csv", buffer });
  await expectText(page.getByRole("alert")).toContain("table of works");

  await page.getByLabel("The file holds").selectOption("");
  await page.getByLabel("remove what it lacks").check();
  await button(page, "Preview export.csv again").click();
  await expectText(card(page, "Load a file")).toMatch(/more than a fifth.*Stored items replaced\s*1/);
  await button(page, "Preview with 1 item removed").click();
  await button(page, "Load the file").click();
  await expectText(card(page, "Load a file")).toMatch(/Finished.*Stored items replaced\s*1.*Removed\s*1/);
  expect(await cris.names()).toEqual(["Marsh, Cy", "Reed, Di"]);

  await cris.apply(paper("3", "Reed, Di", "Fern, Ida"));
  await open("history");
  await page.getByRole("button", { name: "Take back: export.csv" }).click();
  await button(page, "Take it back").click();
  await expectText(page.getByRole("dialog")).toMatch(/2 restored.*Spared 1 item.*local\/3/);
  await expectAccessible(page);
  expect(await cris.names()).toEqual(["Fern, Ida", "Lind, Bo", "Quill, Ada", "Reed, Di"]);
});
