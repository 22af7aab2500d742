import { test } from "vitest";
import { AFFILIATION, item } from "../support/items.js";
import { loadRor, QUILL_CA } from "../support/ror.js";
import { adminPage, button, card, expectAccessible, expectText, useChromium } from "./support.js";

useChromium();

test("an orgunit's ROR id is chosen from the candidates, and removed", async () => {
  const { cris, page, open } = await adminPage({});
  await loadRor(cris);
  await cris.apply(item("1", { [AFFILIATION]: "Quillford University" }));
  const [id] = await cris.linked("1", AFFILIATION);
  const [dialog, identifiers] = [page.getByRole("dialog"), card(page, "Identifiers")];
  await open(`entities/${id}`);

  await button(page, "ROR id…").click();
  await dialog.getByLabel(/Halifax, Canada/).check();
  await expectAccessible(page);
  await button(dialog, "Set the id").click();
  await expectText(identifiers).toContain(QUILL_CA);

  await button(page, "ROR id…").click();
  await button(dialog, "Remove the id").click();
  await expectText(identifiers).not.toContain(QUILL_CA);
});
