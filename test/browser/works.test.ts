import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { jsonLines } from "../support/folder.js";
import { load } from "../support/loads.js";
import { article, grouping, TITLE } from "../support/works.js";
import { adminPage, button, card, expectAccessible, expectText, useChromium } from "./support.js";

useChromium();

test("a curator merges two works in review, splits an item off, and undoes that", async () => {
  const { cris, page, open } = await adminPage({});
  await load(cris, [article("a", { start: "7" }), article("b", { start: "120" })]);

  await open("review/works");
  await expectText(page.getByRole("main")).toContain("but the pages differ");
  await expectAccessible(page);
  await button(page, "Same work").click();
  await expectText(page.getByRole("main")).toContain("No works to review");

  await open("works?several=true");
  await expectAccessible(page);
  await page.getByRole("link", { name: TITLE }).click();
  await expectText(card(page, "Items")).toContain("A curator merged them");
  await button(page, "Split off local/b").click();
  await expectText(card(page, "Decisions")).toContain("Split 1 item off");
  await page.getByLabel("Find the other work").fill("anchor");
  await button(page, `Merge with ${TITLE}`).waitFor();
  await expectAccessible(page);
  expect(await grouping(cris)).toEqual(["a", "b"]);

  await button(card(page, "Decisions"), /^Undo: Split/).click();
  await expect.poll(() => grouping(cris)).toEqual(["a b"]);
});

test("a file is compared, and its lacking records are downloaded", async () => {
  const { cris, page, open } = await adminPage({});
  await load(cris, [article("a")]);
  const lacking = article("y", { title: "Slush as a building material" });

  await open("works/compare");
  const buffer = Buffer.from(jsonLines([article("x"), lacking]));
  await page.locator("input[type=file]").setInputFiles({ name: "export.jsonl", mimeType: "text/plain", buffer });
  await expectText(card(page, "Result")).toMatch(/Lacking \(1\) Probably held \(0\) Held \(1\) Slush as a/);
  await expectAccessible(page);

  const [download] = await Promise.all([page.waitForEvent("download"), button(page, /^Download/).click()]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toMatchObject(lacking);
});
