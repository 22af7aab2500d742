import { expect, test } from "vitest";
import { crossrefWork } from "../sources/online/crossref-work.js";
import { AUTHOR, byName, item } from "../support/items.js";
import { standIn } from "../support/loopback.js";
import { adminPage, button, card, expectAccessible, expectText, useChromium } from "./support.js";

useChromium();

const kelp = { "dc.title": "Kelp & CO2: A survey", "dc.identifier.doi": "10.5555/kelp", [AUTHOR]: "Carberry, Josiah" };

async function withCrossref(config: object = {}) {
  const { url } = await standIn(({ path }) => ({
    json: { message: path.startsWith("/works/") ? crossrefWork : { items: [crossrefWork], "total-results": 1 } },
  }));
  return adminPage(byName({ sources: { crossref: { url } }, ...config }));
}

test("an item is looked up in a source, and suggestions are accepted one by one and taken back", async () => {
  const { cris, page, open } = await withCrossref();
  await cris.apply(item("1", kelp));
  const [lookUp, links] = [card(page, "Look it up"), card(page, "Names and their links")];
  await open("items/view?id=1");

  await lookUp.getByLabel("Source").selectOption("arxiv");
  await button(lookUp, "Look up").click();
  await expectText(lookUp.getByRole("alert")).toContain("CRIS_OFFLINE");
  await lookUp.getByLabel("Source").selectOption("crossref");
  await button(lookUp, "Look up").click();
  await expectText(lookUp).toContain("Carberry, Josiah gains ORCID iD 0000-0002-1825-0097");
  await button(lookUp, "Accept Journal of Kelp").click();

  await expectText(links).toContain("Journal of Kelp Linked");
  await expectText(card(page, "Additions from sources")).toContain("Added From Crossref, record 10.5555/kelp · Ada");
  await expectAccessible(page);
  expect(await cris.names()).toEqual(["Carberry, Josiah", "Journal of Kelp"]);
  await button(page, "Take back").click();
  await button(lookUp, "Accept Journal of Kelp").waitFor();
  expect(await cris.names()).toEqual(["Carberry, Josiah"]);
});

test("additions that wait for approval are approved or rejected", async () => {
  const { cris, page, open } = await withCrossref({ enrichment: { mode: "review" } });
  await cris.apply(item("1", kelp), item("2", { ...kelp, "dc.title": "Medieval bell founding in Flanders" }));
  const main = page.getByRole("main");
  await open("review");
  await page.getByRole("link", { name: "Additions from sources 2" }).click();
  await expectText(main).toMatch(/To approve From Crossref.*Journal of Kelp/);
  await expectAccessible(page);

  await button(main, "Approve").click();
  await expectText(main).toMatch(/Medieval bell founding.*The record is called “Kelp/);
  await button(main, "Reject").click();
  await expectText(main).toContain("Nothing here");

  expect(await cris.names("journal")).toEqual(["Journal of Kelp"]);
  expect(await cris.links("2")).toHaveLength(1);
});
