import { expect, test } from "vitest";
import type { Plugin } from "../../src/plugin/plugin.js";
import { byName, generated, paper } from "../support/items.js";
import { standIn } from "../support/loopback.js";
import { adminPage, button, card, expectAccessible, expectText, useChromium } from "./support.js";

useChromium();

test("an empty overview takes a dropped file, sums it up, and then shows what has come", async () => {
  const schedules = { nightly: { task: "refresh", cron: "30 2 * * *" } };
  const { page, open } = await adminPage(byName({ schedules }));
  const drop = async (name: string, content: string) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, content]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], name));
        return transfer;
      },
      [name, content] as const,
    );
    await page.getByText("Drop a file here").dispatchEvent("drop", { dataTransfer });
  };
  const lines = [paper("1", "Quill, Ada", "Lind, Bo", "Marsh, Cy", "et al."), { id: "2", metadata: 7 }];
  await open();
  await expectText(page.getByRole("main")).toContain("Nothing is here yet");
  await expectAccessible(page);

  await drop("thesis.pdf", "%PDF-1.7");
  await expectText(page.getByRole("alert")).toContain("thesis.pdf was not loaded. This is a PDF document");
  await drop("items.jsonl", lines.map((line) => JSON.stringify(line)).join("\n"));
  await expectText(card(page, "Load a file")).toMatch(
    /Nothing is stored yet.*Stored items replaced\s*0.*3 researchers/,
  );
  await expectAccessible(page);
  await button(page, "Load the file").click();
  await expectText(card(page, "Load a file")).toMatch(/1 record refused.*Refused, line 2.*Finished.*3 researchers/);

  await expectText(page.getByRole("list", { name: "Entities by type" })).toContain("3 Researchers");
  await expectText(card(page, "Values linked")).toContain("75%");
  await page.getByRole("img", { name: "1 item, 3 new entities" }).waitFor();
  await expectText(card(page, "Repositories")).toContain("local · 1 item");
  await expectText(card(page, "Next scheduled runs")).toContain("Refresh profiles · nightly");
  await expectAccessible(page);
});

test("a failure shows with its cause on the overview and in its own view, and is retried", async () => {
  let broken = true;
  const staff: Plugin = {
    fillers: [
      {
        source: "staff",
        async fromSource() {
          if (broken) throw new Error("the staff list is locked");
          return { values: [{ property: "room", value: "B12" }] };
        },
      },
    ],
  };
  const closed = await standIn(() => ({ status: 403 }));
  const repositories = { main: { kind: "dspace", url: closed.url } };
  const { cris, page, open } = await adminPage(byName({ repositories }), { plugins: [staff] });
  await cris.apply(paper("1", generated("Quill, Ada", "7", "staff")));
  await open();
  await expectText(card(page, "Online sources")).toMatch(/Failing.*the staff list is locked/);
  await button(page, "Harvest now: main").click();
  await expectText(card(page, "Repositories")).toMatch(/main.*Failing.*403/);

  await card(page, "Backlog").getByRole("link", { name: "Failed" }).click();
  await expectText(page.getByRole("main")).toMatch(
    /Fetching the record of Staff identifier 7.*the staff list is locked/,
  );
  await expectAccessible(page);
  broken = false;
  await button(page, "Retry all now").click();
  await expectText(page.getByRole("main")).toContain("Nothing of this kind");
  expect(await cris.property("Quill, Ada", "room")).toEqual(["B12"]);
});

test("one failure is retried and another dismissed, each by its own button", async () => {
  const { cris, page, open } = await adminPage(byName());
  await cris.sql("alter table cris.link add constraint closed check (false)");
  await cris.apply(paper("1", "Quill, Ada"), paper("2", "Lind, Bo"));
  await cris.sql("alter table cris.link drop constraint closed");
  await open("failures");

  await button(page, "Retry: local/1").click();
  await expect.poll(() => cris.names()).toEqual(["Quill, Ada"]);
  await button(page, "Dismiss: local/2").click();
  await page.getByRole("dialog").getByRole("button", { name: "Forget" }).click();
  await expectText(page.getByRole("main")).toContain("Nothing has failed");
  expect(await cris.names()).toEqual(["Quill, Ada"]);
});

test("every view says when it is loading, when that fails, and when it is empty", async () => {
  const { page, open } = await adminPage(byName());
  const main = page.getByRole("main");
  await open("nowhere");
  await expectText(main).toContain("There is no such page");
  for (const [view, route, empty] of [
    ["", "overview", "Nothing is here yet"],
    ["entities", "entities", "No entities yet"],
    ["entities/nobody", "entities", "There is no entity nobody"],
    ["items", "items", "No items yet"],
    ["items/view?id=7", "items", "has no item 7"],
    ["review", "review", "Nothing to review"],
    ["fields", "settings", "No item has this field"],
    ["failures", "failures", "Nothing has failed"],
    ["history", "decisions", "Nothing has been merged"],
  ] as const) {
    let fail = (): void => {};
    const failing = new Promise<void>((resolve) => {
      fail = resolve;
    });
    await page.route(new RegExp(`/api/${route}`), (request) => failing.then(() => request.abort()));
    await open(view);
    await expectText(main).toContain("Loading…");
    fail();
    await expectText(main.getByRole("alert")).toContain("The server does not answer");
    await page.unrouteAll();
    await button(main, "Try again").click();
    await expectText(main).toContain(empty);
  }
});

test("the overview gives the address of the OAI-PMH endpoint when that is on", async () => {
  const oai = { repositoryIdentifier: "cris.tarn.example", name: "Tarn CRIS", adminEmail: "cris@tarn.example" };
  const { page, open } = await adminPage(byName({ oai }));
  await open();

  await expectText(card(page, "OAI-PMH for OpenAIRE")).toMatch(/is on.*http:\S+\/oai.*cris\.tarn\.example/);
  await expectAccessible(page);
});
