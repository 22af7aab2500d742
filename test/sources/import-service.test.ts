import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { openLookup } from "../../src/lookup.js";
import { parseConfig } from "../../src/runtime/config/load.js";
import { ImportService } from "../../src/sources/import-service.js";
import { gatherPage } from "../../src/sources/paging.js";
import { testCris } from "../support/installation.js";
import { brief } from "./mapping/support.js";
import { hitNumbers, idsOf, loopbackSource, serviceStandIn } from "./online/loopback-source.js";

const example = (name) => join(import.meta.dirname, "../../examples", name);
const ONE_WORK = { json: { status: "ok", message: { items: [{ DOI: "10.5555/1" }], "total-results": 1 } } };
const KELP = { query: "kelp" };

test("a page of any size holds the right hits, and no request passes the source's caps", async () => {
  const upTo = (max) => fc.integer({ min: 1, max });
  const property = fc.asyncProperty(
    upTo(9),
    upTo(20),
    fc.nat(4),
    fc.nat(60),
    upTo(40),
    async (maxPageSize, size, page, total, depth) => {
      const maxResults = page * size + depth;
      const got = await gatherPage(
        { id: "s", service: { maxPageSize, maxResults } },
        { start: page * size, size },
        async (range) => {
          expect([range.size <= maxPageSize, range.start % range.size, range.start < maxResults]).toEqual([
            true,
            0,
            true,
          ]);
          return { records: hitNumbers(range.start, range.size, total), total };
        },
      );
      expect(got).toEqual({ records: hitNumbers(page * size, size, Math.min(total, maxResults)), total });
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 300 });
});

test("a wrong request is refused without asking", async () => {
  const { imports, asked } = await loopbackSource("crossref", () => ONE_WORK);
  await expect(imports.search("crosref", KELP)).rejects.toMatchObject({ name: "NotFoundError" });
  await expect(imports.search("crossref", { query: " " })).rejects.toThrow("query: is empty");
  await expect(imports.search("crossref", KELP, { size: 0 })).rejects.toThrow("size: must be");
  await expect(imports.search("crossref", KELP, { page: 500 })).rejects.toThrow("only the first 10,000 hits");
  expect(asked).toEqual([]);
});

test("with *, a source's failure spoils nothing, and only sources that can answer are asked", async () => {
  const { imports, asked } = await loopbackSource("crossref", () => ONE_WORK);
  const found = await imports.search("*", KELP);
  expect([idsOf(found), found.total, asked.map(({ path }) => path)]).toEqual([["10.5555/1"], 1, ["/works"]]);
  expect(found.failures).toContainEqual({
    source: "pubmed",
    failure: "unavailable",
    message: expect.stringContaining("CRIS_OFFLINE"),
  });
  expect((await imports.get("*", "10.5555/1")).source).toBe("crossref");
});

test("with *, a record that may be behind an outage is not called missing", async () => {
  const { imports } = await loopbackSource("crossref", () => ({ status: 404 }));
  await expect(imports.get("*", "7")).rejects.toMatchObject({ failure: "unavailable" });
});

test("a provider's sources share one rate limit, which a contact address raises", async () => {
  const { url } = await serviceStandIn(() => ONE_WORK);
  const booked = [];
  const limiter = {
    reserve: async (key, intervalMs) => booked.push([key, Math.round(intervalMs)]) * 0,
    pause: async () => {},
  };
  for (const [source, contact] of [["crossref"], ["crossrefFunder", "a@example.org"]]) {
    const config = parseConfig({ contact, sources: { crossref: { url } } });
    await new ImportService({ config, offline: true, limiter }).search(source, KELP);
  }
  expect(booked).toEqual([
    ["crossref", 1000],
    ["crossref", 333],
  ]);
});

describe("the cache", () => {
  test("answers until its time is up", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => vi.useRealTimers());
    const { imports, asked } = await loopbackSource("crossref", () => ONE_WORK, { cacheSeconds: 60 });
    expect(await imports.search("crossref", KELP)).toEqual(await imports.search("crossref", KELP));
    expect(asked).toHaveLength(1);
    vi.setSystemTime(Date.now() + 61_000);
    await imports.search("crossref", KELP);
    expect(asked).toHaveLength(2);
  });

  test("keeps no error that came with status 200", async () => {
    const answers = [{ json: { status: "failed" } }, ONE_WORK];
    const { imports } = await loopbackSource("crossref", () => answers.shift());
    await expect(imports.search("crossref", KELP)).rejects.toMatchObject({ failure: "bad-request" });
    expect((await imports.search("crossref", KELP)).total).toBe(1);
  });

  test("is shared by workers whatever their credentials, and clears out what has expired", async () => {
    const { settings, asked } = await serviceStandIn(() => ONE_WORK);
    const configOf = (name) => ({
      sources: { crossref: { ...settings, apiKey: name, contact: `${name}@example.org` } },
    });
    const one = await testCris(configOf("secret-one"), { run: "nothing" });
    const two = await testCris(configOf("secret-two"), { run: "nothing", env: one.env });
    const search = async (cris, query) => (await cris.installation.imports()).search("crossref", { query });
    expect(await search(one, "kelp")).toEqual(await search(two, "kelp"));
    expect(asked).toHaveLength(1);

    await one.sql("update cris.reply_cache set expires_at = now() - interval '1 s'");
    await search(two, "reef");
    expect(await one.sql("select key from cris.reply_cache")).toEqual([
      { key: expect.stringMatching(/^[\da-f]{64}$/) },
    ]);
  });
});

describe("the example source in YAML", () => {
  const book = { key: "b/1", title: "Kelp", subtitle: "A guide", authors: ["Ada Quill"], published: "May 2020" };
  async function library(more = { apiKey: "k" }) {
    const server = await serviceStandIn(({ path }) => ({
      json: path === "/books" ? { count: 3, books: [book] } : { book },
    }));
    const sources = { Library: { ...server.settings, mapping: example("library-source.yaml"), ...more } };
    return { ...server, lookup: await openLookup({ config: { sources } }) };
  }

  test("searches by page number with escaped text, and gets by id", async () => {
    const { lookup, asked, requests } = await library();
    expect(await lookup.search("library", { query: "C++ OR a:b" }, { page: 1, size: 2 })).toMatchObject({ total: 3 });
    expect(brief((await lookup.get("library", "b/1")).metadata)).toEqual({
      "dc.title": ["Kelp: A guide"],
      "dc.contributor.author": ["Quill, Ada"],
      "dc.date.issued": ["2020-05"],
      "dc.type": ["Book"],
    });
    await expect(lookup.get("library", "..")).rejects.toMatchObject({ failure: "bad-request" });
    expect(asked).toEqual([
      { path: "/books", query: { q: "C\\+\\+ or a\\:b", page: "2", limit: "2" } },
      { path: "/books/b%2F1", query: {} },
    ]);
    expect(requests[0].headers.authorization).toBe("Bearer k");
  });

  test("is listed without its key, and says so when asked", async () => {
    const { lookup, asked } = await library({});
    expect(await lookup.sources()).toContainEqual({
      id: "library",
      name: "Example Library",
      entityType: "publication",
      by: { query: true, id: true, metadata: true },
      lacksKey: true,
    });
    await expect(lookup.search("library", KELP)).rejects.toMatchObject({ failure: "refused" });
    expect(asked).toEqual([]);
  });
});

test("the example plugin adds a source and a transform", async () => {
  const thesis = { number: 7, title: "Kelp", candidate: "Ada Quill", discipline: "Botany" };
  const { settings, requests } = await serviceStandIn(({ path }) => ({
    json: path === "/search" ? { total: 1, hits: [thesis] } : { thesis },
  }));
  const lookup = await openLookup({
    config: { plugins: [example("theses-plugin.mjs")], sources: { theses: settings } },
  });
  const { results } = await lookup.search("theses", { metadata: { "dc.title": [{ value: 'On "kelp"' }] } });
  expect(JSON.parse(requests[0].body)).toEqual({ text: 'On "kelp"', from: 0, size: 20 });
  expect(brief(results[0].metadata)["thesis.degree.name"]).toEqual(["Doctor of Botany"]);
  expect(await lookup.get("theses", "7")).toEqual(results[0]);
});
