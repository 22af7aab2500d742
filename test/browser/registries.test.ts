import { test } from "vitest";
import { issn, nlmFile } from "../support/registry-files.js";
import { adminPage, card, expectAccessible, expectText, useChromium } from "./support.js";

useChromium();

test("the overview says what a registry would add, and loads one", async () => {
  const { page, open } = await adminPage({});
  const choose = (text: string) =>
    page
      .locator("input[name=journals]")
      .setInputFiles({ name: "J_Medline.txt", mimeType: "text/plain", buffer: Buffer.from(text) });
  await open();
  await expectText(card(page, "Registries")).toContain("A list of journals would join their abbreviations");

  await choose("<html>");
  await expectText(page.locator(".notices")).toContain("this is not NLM's J_Medline.txt");
  await choose(nlmFile(["Bog letters", "Bog Lett", issn(1), issn(2)]));
  await expectText(card(page, "Registries")).toContain("NLM: J_Medline, 1 record, loaded");
  await expectAccessible(page);
});
