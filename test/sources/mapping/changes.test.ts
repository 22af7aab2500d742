import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadConfig, parseConfig } from "../../../src/runtime/config/load.js";
import { ImportService } from "../../../src/sources/import-service.js";
import { Mappings } from "../../../src/sources/mapping/mapping.js";
import { testFolder } from "../../support/folder.js";
import { brief, compiled } from "./support.js";

const WORK = {
  DOI: "10.5555/1",
  type: "peer-review",
  title: ["Tides"],
  score: 3,
  author: [{ family: "Quill", sequence: "first", affiliation: [{ name: "Kelp Institute" }] }],
};

async function changed(mapping) {
  const crossref = await new Mappings(parseConfig({ sources: { CrossRef: { mapping } } })).load("sources/crossref");
  return brief(crossref.apply(WORK).metadata);
}

function check(files) {
  const config = loadConfig(join(testFolder(files), "cris.config.yaml"));
  return new ImportService({ config, offline: true }).check();
}

describe("a user's changes", () => {
  test("add, replace and leave out fields, and add rows to a table", async () => {
    const before = await changed({});
    const after = await changed({
      tables: { types: { "peer-review": "Article" } },
      fields: {
        "local.score": "$.score",
        "dc.title": { path: "$.title", transform: "uppercase" },
        "dc.identifier.uri": false,
        "oairecerif.author.affiliation": false,
        authors: { fields: { "local.sequence": "$.sequence" } },
      },
    });
    const { "dc.identifier.uri": uri, "oairecerif.author.affiliation": affiliation, ...kept } = before;
    expect([uri, affiliation, before["dc.type"]]).toEqual([
      ["https://doi.org/10.5555/1"],
      ["Kelp Institute"],
      ["Other"],
    ]);
    expect(after).toEqual({
      ...kept,
      "dc.title": ["TIDES"],
      "dc.type": ["Article"],
      "local.score": ["3"],
      "local.sequence": ["first"],
    });
  });

  test("take a group away with its leading field", async () => {
    const metadata = await changed({ fields: { "dc.contributor.author": { constant: "Anonymous" } } });
    expect(metadata["dc.contributor.author"]).toEqual(["Anonymous"]);
    expect(metadata).not.toHaveProperty(["oairecerif.author.affiliation"]);
  });

  test("are refused with the configuration's file and line", async () => {
    const yaml =
      "sources:\n  CROSSREF:\n    mapping:\n      fields:\n        dc.title:\n          path: $.title\n          transform: marckup\n";
    await expect(check({ "cris.config.yaml": yaml })).rejects.toThrow(
      /cris\.config\.yaml:7: sources\.crossref\.mapping\.fields\["dc\.title"\]\.transform: unknown transform "marckup"; the nearest is "markup"$/,
    );
  });

  test("in a file of their own are refused with its lines, every fault at once", async () => {
    const files = {
      "cris.config.yaml": "sources: {pubmed: {mapping: ./mine.yaml}}",
      "mine.yaml": "fields:\n  x.a: dc:title\n  x.b: {pth: Title}\n",
    };
    await expect(check(files)).rejects.toThrow(
      /mine\.yaml:2: .*undeclared prefix "dc"\n.*mine\.yaml:3: .*nearest valid key is "path"$/,
    );
  });

  test("to a source that does not exist are refused", async () => {
    const files = { "cris.config.yaml": "sources: {crosref: {mapping: {fields: {x.y: $.a}}}}" };
    await expect(check(files)).rejects.toThrow('no such source or file format; the nearest source is "crossref"');
  });

  test("to a source's service are checked too", async () => {
    const files = {
      "cris.config.yaml": 'sources:\n  arxiv:\n    mapping:\n      service:\n        get: {path: "/{di}"}',
    };
    await expect(check(files)).rejects.toThrow(/:5: .*service\.get\.path: unknown placeholder "\{di\}"/);
  });
});

test.each([
  [{ format: "csv" }, "format: must be json, xml or keys"],
  [{ feilds: {} }, 'the nearest valid key is "fields"'],
  [{ extends: "sources/crosref" }, 'the nearest is "sources/crossref"'],
  [
    { extends: "sources/crossref", fields: { "dc.titel": false } },
    'no such field to leave out; the nearest is "dc.title"',
  ],
  [{ fields: { title: "$.a" } }, "must be a field's name"],
  [{ fields: { "x.y": "title" } }, "is not a JSONPath, which starts with $"],
  [{ fields: { "x.y": "$.a[" } }, "is not a JSONPath: "],
  [{ fields: { "x.y": { path: "$.a", constant: "b" } } }, "needs exactly one of"],
  [{ fields: { "x.y": { path: "$.a", separator: "," } } }, "belongs with combine"],
  [{ fields: { "x.y": { path: "$.a", transform: { match: "(" } } } }, "Invalid regular expression"],
  [{ fields: { "x.y": { path: "$.a", transform: "split" } } }, "split needs an argument"],
  [{ fields: { "x.y": { path: "$.a", transform: { table: "none" } } } }, 'there is no table "none"'],
  [{ fields: { group: { fields: { "x.y": "$.a" } } } }, "group.each: is missing"],
  [{ fields: { group: { each: "$", spread: "x.z", fields: { "x.y": "$.a" } } } }, "is not a field of this group"],
  [{ reply: { record: "$" } }, "reply.record: unknown key"],
])("the mapping %j is refused", async (content, message) => {
  const loading = Promise.resolve().then(() => compiled(content));
  await expect(loading).rejects.toMatchObject({ name: "ConfigError", message: expect.stringContaining(message) });
});
