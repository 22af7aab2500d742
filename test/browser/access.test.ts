import { once } from "node:events";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { decide } from "../../src/features/curation/decide.js";
import { AUTHOR, byName, item, paper } from "../support/items.js";
import { standIn } from "../support/loopback.js";
import { adminPage, button, card, expectAccessible, expectText, signIn, useChromium } from "./support.js";

useChromium();

test("signing in leads to the view that was asked for, until the session ends", async () => {
  const { cris, api, page } = await adminPage(byName());
  await page.goto(`${api.url}/admin/fields`);

  await signIn(page, "a-wrong-token");
  await expectText(page.getByRole("alert")).toBe("The token is wrong.");
  await expectAccessible(page);
  await signIn(page);
  await expectText(page.getByRole("heading", { level: 1 })).toBe("Fields");
  expect(await page.context().cookies()).toMatchObject([{ httpOnly: true, sameSite: "Strict", path: "/api" }]);
  expect(await page.evaluate("document.cookie + localStorage.length + sessionStorage.length")).toBe("00");

  await page.getByRole("link", { name: "History" }).click();
  await expectText(page.getByRole("heading", { level: 1 })).toBe("History");
  await cris.sql("update cris.session set expires_at = now()");
  // Not a click, since a request that is still under way may find the session ended and take the links away.
  await page.goBack();
  await signIn(page);
  await expectText(page.getByRole("heading", { level: 1 })).toBe("Fields");
  await button(page, "Sign out").click();
  await page.reload();
  await expectText(page.getByRole("heading", { level: 1 })).toBe("Sign in");
});

test("a page on a neighbouring port, to which the cookie is no stranger, can change nothing", async () => {
  const { api, page, open } = await adminPage(byName());
  await open();
  const form = `<form method="post" enctype="text/plain" action="${api.url}/api/retry"><button>Go</button></form>`;
  const neighbour = await standIn(() => ({ headers: { "content-type": "text/html" }, body: form }));

  await page.goto(neighbour.url);
  const [reply] = await Promise.all([page.waitForResponse(`${api.url}/api/retry`), button(page, "Go").click()]);

  expect(await reply.request().headerValue("cookie")).toContain("cris_session=");
  expect(reply.status()).toBe(403);
});

test("markup shows as text, and only http and https values become links", async () => {
  const mapping = { "local.page": { shortName: "url", useAll: true } };
  const { cris, page, open } = await adminPage(byName({ fields: { [AUTHOR]: { entity: "unit", mapping } } }));
  const markup = "<img src=x onerror=alert(1)> <b>Quill</b>";
  const pages = ["javascript:alert(1)", "data:text/html,x", "https://example.org/quill"];
  await cris.apply(item("a/b?c#d", { "dc.title": markup, [AUTHOR]: markup, "local.page": pages }));
  // Tags are taken out of a value before it names an entity, but a curator's name stays as it was typed.
  const [entity] = await cris.linked();
  await decide(cris.installation, { kind: "rename", entity, name: markup }, "Ada");

  await open("entities");
  await page.getByRole("link", { name: markup }).click();
  await expectText(page.getByRole("heading", { level: 1 })).toBe(markup);
  await expectText(card(page, "Details")).toContain(pages[0]);
  expect(await card(page, "Details").locator("a:not([href^='/admin/'])").allInnerTexts()).toEqual([pages[2]]);
  await card(page, "Items").getByRole("link").click();
  await expectText(card(page, "Names and their links")).toContain(markup);
  expect(await page.locator("main img, main b").count()).toBe(0);
});

test("the page works below a proxy's prefix", async () => {
  const { cris, api, page, open } = await adminPage(byName());
  await cris.apply(paper("1", "Quill, Ada"));
  const proxy = createServer((incoming, outgoing) => {
    const [, path] = /^\/cris(\/.*)$/.exec(incoming.url ?? "") ?? [];
    if (!path) return void outgoing.writeHead(404).end();
    const { method, headers } = incoming;
    const forwarded = request(api.url + path, { method, headers, agent: false }, (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode ?? 502, reply.headers)),
    );
    incoming.pipe(forwarded.on("error", () => outgoing.destroy()));
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => proxy.close().closeAllConnections());

  await open("entities", `http://127.0.0.1:${(proxy.address() as AddressInfo).port}/cris`);
  await page.getByRole("link", { name: "Quill, Ada" }).click();
  await page.reload();

  await expectText(page.getByRole("heading", { level: 1 })).toBe("Quill, Ada");
  expect(page.url()).toContain("/cris/admin/entities/");
});
