import { expect, test } from "vitest";
import { AFFILIATION, AUTHOR, byName, item, paper } from "../support/items.js";
import { adminPage, button, card, expectAccessible, expectText, useChromium } from "./support.js";

useChromium();

const titled = (id: string, ...authors: string[]) => item(id, { "dc.title": `Paper ${id}`, [AUTHOR]: authors });

test("a field is switched, the reprocess is previewed and run, and a draft is approved", async () => {
  const { cris, page, open } = await adminPage(byName({ create: false }));
  await cris.apply(
    item("1", { [AUTHOR]: ["Quill, Ada", "Lind, Bo"], [AFFILIATION]: ["Tarn College", "Tarn College"] }),
  );
  await open("fields");
  const authors = page.getByRole("listitem").filter({ hasText: AUTHOR });
  await expectText(card(page, "Main switch")).toContain("From the configuration file");
  await expectText(authors).toMatch(/2 not linked.*Follows the main switch/);

  await authors.getByRole("radio", { name: "Off" }).press("ArrowLeft");
  await expectText(authors).toContain("Set by hand");
  await expectAccessible(page);
  await button(page, "Preview a reprocess").click();
  const dialog = page.getByRole("dialog");
  await expectText(dialog).toMatch(/2 researchers.*Would be created Quill, Ada Lind, Bo/);
  await expectAccessible(page);
  expect(await cris.names()).toEqual([]);
  await button(dialog, "Reprocess now").click();
  await expectText(dialog).toContain("Finished");
  await page.keyboard.press("Escape");
  await expectText(authors).toContain("2 linked");

  await button(authors, "Reset Authors").click();
  await expectText(authors).toContain("Follows the main switch");
  await open("entities?status=draft");
  await button(page, "Approve Lind, Bo").click();
  await expectText(page.getByRole("main")).toContain("1 entity");
  expect((await cris.entities()).map(({ status }) => status)).toEqual(["active", "draft"]);
});

test("the counts follow a reprocess that ends after its dialog was closed", async () => {
  const { cris, page, open } = await adminPage(byName({ create: false }));
  await cris.apply(paper("1", "Quill, Ada", "Lind, Bo"));
  await open("fields");
  const authors = page.getByRole("listitem").filter({ hasText: AUTHOR });
  await expectText(authors).toContain("2 not linked");
  await authors.getByRole("radio", { name: "On" }).click();
  await button(page, "Preview a reprocess").click();

  let release = () => {};
  const closed = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route("**/api/runs/*", (route) => closed.then(() => route.continue()));
  const dialog = page.getByRole("dialog");
  await button(dialog, "Reprocess now").click();
  await button(dialog, "Close").last().click();
  await dialog.waitFor({ state: "detached" });
  release();
  await expectText(authors).toContain("2 linked");
});

test("an entity is found while typing, merged, split and restored", async () => {
  const { cris, page, open } = await adminPage(byName());
  await cris.apply(
    titled("1", "Quill, Ada"),
    titled("2", "Quill, Ada"),
    titled("3", "Quill, A."),
    paper("4", "Lind, Bo"),
  );
  const [short, ada] = [await cris.entity("Quill, A."), await cris.entity("Quill, Ada")];
  const dialog = page.getByRole("dialog");
  await open("entities");
  await expectText(page.getByRole("main")).toContain("3 entities");
  await expectAccessible(page);
  await page.getByRole("searchbox").pressSequentially("ada qui");
  await expectText(page.getByRole("main")).toContain("1 entity");
  expect(page.url()).toContain("q=ada+qui");
  await page.getByRole("link", { name: "Quill, Ada" }).click();

  await button(page, "Merge with…").click();
  await dialog.getByRole("radio", { name: "Quill, A." }).check();
  await expectAccessible(page);
  await button(dialog, "Merge").click();
  await expectText(card(page, "Written as")).toContain("Quill, Ada 2 times Quill, A. 1 time");
  await open(`entities/${short.id}`);
  await expectText(page.getByRole("main")).toMatch(/Quill, Ada.*has been merged into this one/);
  await button(card(page, "History"), /^Undo/).click();
  await expectText(page.getByRole("heading", { level: 1 })).toBe("Quill, A.");

  await open(`entities/${ada.id}`);
  await page.getByLabel("Select Paper 1").check();
  await page.getByLabel("Select Paper 2").check();
  await button(page, "Split off…").click();
  await button(dialog, "Split").click();
  await expectText(dialog.getByRole("alert")).toContain("every link");
  await button(dialog, "Cancel").click();
  await page.getByLabel("Select Paper 1").uncheck();
  await button(page, "Split off…").click();
  await button(dialog, "Split").click();
  await page.waitForURL(({ pathname }) => !pathname.endsWith(ada.id));
  expect(await cris.linked("2")).toEqual([page.url().split("/").at(-1)]);
  await button(page, "Undo").click();
  await expect.poll(() => cris.linked("2")).toEqual([ada.id]);
});

test("a value shows who said it, and is hidden, edited and added to; an entity is renamed", async () => {
  const author = {
    entity: "researcher",
    mapping: { "local.room": { shortName: "room" } },
    metrics: { "local.hindex": { type: "hindex", compute: "value" } },
  };
  const { cris, page, open } = await adminPage(byName({ fields: { [AUTHOR]: author } }));
  await cris.apply(item("7", { [AUTHOR]: "Quill, Ada", "local.room": "B12", "local.hindex": "12" }));
  const { id } = await cris.entity("Quill, Ada");
  const [details, dialog] = [card(page, "Details"), page.getByRole("dialog")];
  await open(`entities/${id}`);
  await expectText(details).toContain("Room B12 Public · from item 7");
  await expectText(card(page, "Metrics")).toContain("h-index 12");

  await button(details, "Hide B12").click();
  await button(details, "Make public B12").waitFor();
  await expectAccessible(page);
  await button(details, "Edit B12").press("Enter");
  await dialog.getByLabel("Value").fill("C3");
  await button(dialog, "Save").click();
  await expectText(details).toContain("Room C3 Hidden · entered by Ada");
  await button(details, "Add a value…").click();
  await dialog.getByLabel("Property").selectOption("email");
  await dialog.getByLabel("Value").fill("ada@example.org");
  await button(dialog, "Add").click();
  await expectText(details).toContain("ada@example.org Hidden");
  await button(page, "Rename…").click();
  await dialog.getByLabel("Name", { exact: true }).fill("Quill, Ada B.");
  await page.keyboard.press("Enter");
  await expectText(page.getByRole("heading", { level: 1 })).toBe("Quill, Ada B.");
  expect(await page.evaluate("document.activeElement.textContent"), "the focus").toBe("Rename…");
});

test("an item says why a value is not linked, and the value is linked by hand", async () => {
  const { cris, page, open } = await adminPage(byName());
  await cris.apply(titled("1", "Quill, Ada"), titled("2", "Anonymous", "Lind, Bo"));
  const [links, dialog] = [card(page, "Names and their links"), page.getByRole("dialog")];
  await open();
  await page.getByRole("link", { name: "1 not linked" }).click();
  await expectText(page.getByRole("main")).toContain("1 item,");
  await expectAccessible(page);
  await page.getByRole("link", { name: "Paper 2" }).click();
  await expectText(links).toMatch(/Anonymous Not linked The value stands in for a name.*Lind, Bo Linked Lind, Bo New/);
  await expectAccessible(page);

  await button(links, "Link Anonymous").click();
  await dialog.getByRole("searchbox").fill("quill");
  await dialog.getByRole("radio", { name: "Quill, Ada" }).check();
  await button(dialog, "Link").click();
  await expectText(links).toContain("Anonymous Linked Quill, Ada Linked by Ada");
  await button(links, "Change Lind, Bo").click();
  await button(dialog, "Unlink").click();
  await expectText(links).toContain("Lind, Bo Not linked Unlinked by Ada");
  expect(await cris.linked("2")).toEqual([...(await cris.linked("1")), null]);
});
