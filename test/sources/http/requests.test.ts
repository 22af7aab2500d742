import { inspect } from "node:util";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { VERSION } from "../../../src/package-root.js";
import { type Answer, standIn } from "../../support/loopback.js";
import { clientFor, failureOf } from "./client.js";

async function replyTo(answer: Answer) {
  const { url } = await standIn(() => answer);
  return clientFor({ url }).request({ url: "x" });
}

test("a path goes below the source's address, with its query encoded and our name on it", async () => {
  const { url, requests } = await standIn(() => ({ json: { hits: 2 }, headers: { "X-Total": "2" } }));

  const reply = await clientFor({ url: `${url}/v1/?key=k` }).request({
    url: "/works?sort=year",
    query: { q: "tide & ström+", rows: 0, cursor: undefined },
  });

  expect(requests[0].path).toBe("/v1/works?key=k&sort=year&q=tide%20%26%20str%C3%B6m%2B&rows=0");
  expect(requests[0].headers["user-agent"]).toBe(`cris-consumer/${VERSION}`);
  expect([reply.status, reply.headers["x-total"], reply.json()]).toEqual([200, "2", { hits: 2 }]);
});

test("a body is sent byte for byte", async () => {
  const { url, requests } = await standIn(() => ({ status: 204 }));
  const http = clientFor({ url });

  await http.request({
    url: "",
    method: "PUT",
    body: ' {"a": "é"}\n',
    headers: { "Content-Type": "application/json" },
  });
  await http.request({ url: "", method: "POST", body: new URLSearchParams({ scope: "/read" }) });
  await http.request({ url: "", method: "POST" });

  expect(requests.map(({ headers, body }) => [headers["content-type"], body])).toEqual([
    ["application/json", ' {"a": "é"}\n'],
    ["application/x-www-form-urlencoded", "scope=%2Fread"],
    [undefined, ""],
  ]);
});

test("an address that cannot be used is refused for good", async () => {
  expect(await failureOf(clientFor({}).request({ url: "works" }))).toMatchObject({
    failure: "bad-request",
    message: "sources.atlas.url must be set to an http(s) address",
  });
  expect((await failureOf(clientFor({}).request({ url: "file:///notes.txt" }))).failure).toBe("bad-request");
});

test.each([
  ["UTF-8 by default", "text/plain", Buffer.from("Žižek"), "Žižek"],
  ["the header's charset", 'text/plain; Charset="ISO-8859-2"', Buffer.from([0xae, 0x69]), "Ži"],
  ["Latin-1 as browsers read it", "text/plain;charset=iso-8859-1", Buffer.from([0x93, 0xe9, 0x94]), "“é”"],
  ["a byte order mark over the header", "text/plain; charset=utf-8", Buffer.from("\ufeffé", "utf16le"), "é"],
  ["an XML declaration", "text/xml", Buffer.from("<?xml version='1.0' encoding='latin1'?>é", "latin1"), "?>é"],
  ["UTF-8 for an unknown charset", "text/plain; charset=runes", Buffer.from("é"), "é"],
])("text() uses %s", async (_, type, body, ending) => {
  const reply = await replyTo({ headers: { "content-type": type }, body });

  expect(reply.text().slice(-ending.length)).toBe(ending);
});

test("json() accepts a byte order mark, and takes anything but JSON for an outage", async () => {
  expect((await replyTo({ body: "\ufeff[1]" })).json()).toEqual([1]);
  expect((await failureOf(replyTo({ body: "<html>" }).then((reply) => reply.json()))).failure).toBe("unavailable");
});

test.each([
  ["as sent", { body: "x".repeat(5000) }],
  ["once unpacked", { body: gzipSync("x".repeat(5000)), headers: { "content-encoding": "gzip" } }],
])("a reply that is too large %s is refused for good", async (_, answer) => {
  const { url, requests } = await standIn(() => answer);

  const error = await failureOf(clientFor({ url, maxReplyBytes: 1000 }).request({ url: "x" }));

  expect([error.failure, requests.length]).toEqual(["bad-request", 1]);
  expect(error.message).toContain("sources.atlas.maxReplyBytes");
  expect((await clientFor({ url, maxReplyBytes: 5000 }).request({ url: "x" })).body).toHaveLength(5000);
});

test("the time-out ends a body that drips for ever", async () => {
  const { url } = await standIn((_, response) => {
    const drip = setInterval(() => response.write("."), 5);
    response.on("close", () => clearInterval(drip));
  });

  const error = await failureOf(clientFor({ url, timeoutSeconds: 0.2 }, { attempts: 1 }).request({ url: "x" }));

  expect(error).toMatchObject({ failure: "unavailable", message: expect.stringContaining("within 0.2 s") });
});

test("a shutdown ends a request under way, and leaves the work for later", async () => {
  const shutdown = new AbortController();
  const { url, requests } = await standIn(() => void shutdown.abort());

  const error = await failureOf(clientFor({ url }, { signal: shutdown.signal }).request({ url: "x" }));

  expect([error.failure, error.message]).toEqual(["unavailable", "The request to atlas was interrupted"]);
  expect(requests).toHaveLength(1);
});

test("loopback is never reached through a proxy", async () => {
  const proxy = await standIn(() => ({ body: "proxy" }));
  const { url } = await standIn(() => ({ body: "direct" }));
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const name of ["http_proxy", "HTTP_PROXY"]) vi.stubEnv(name, proxy.url);
  for (const name of ["no_proxy", "NO_PROXY"]) vi.stubEnv(name, "");

  const reply = await clientFor({ url }, { offline: false }).request({ url: "x" });

  expect([reply.text(), proxy.requests]).toEqual(["direct", []]);
});

test.each([
  ["a server error", () => ({ status: 500, body: "bad token hush" })],
  ["a reply that is not JSON", () => ({ body: "hush" })],
  ["a reply that is too large", () => ({ body: "hush".repeat(100) })],
  ["a broken gzip stream", () => ({ body: "hush", headers: { "content-encoding": "gzip" } })],
  ["a redirect loop", () => ({ status: 307, headers: { location: "/hush?key=hush" } })],
  ["a dropped connection", (_, response) => void response.destroy()],
  ["silence", () => undefined],
])("no secret is in the error for %s", async (_, handler) => {
  const { url } = await standIn(handler);
  const settings = { url: url.replace("//", "//hush:hush@"), maxReplyBytes: 100, timeoutSeconds: 0.5 };

  const error = await failureOf(
    clientFor(settings, { attempts: 1 })
      .request({ url: "hush", method: "PUT", query: { key: "hush" }, headers: { "x-key": "hush" }, body: "hush" })
      .then((reply) => reply.json()),
  );

  expect(error.message).toContain("atlas (127.0.0.1:");
  expect(inspect(error, { depth: null, showHidden: true })).not.toContain("hush");
});

test("a peer that is no source is not said to have a source's size setting", async () => {
  const { url } = await standIn(() => ({ body: "x".repeat(5000) }));

  const error = await failureOf(clientFor({ url, maxReplyBytes: 1000 }, { isSource: false }).request({ url: "x" }));

  expect(error.message).toMatch(/sent more than 1000 bytes, the most that one reply may hold$/);
});
