import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { standIn } from "../../support/loopback.js";
import { brief, compiled } from "./support.js";

const ORCID = "0000-0002-1825-0097";
const values = async (contributor, raw, format = "json") =>
  brief((await compiled({ format, fields: { "x.y": contributor } })).apply(raw).metadata)["x.y"] ?? [];

describe("a contributor", () => {
  const raw = { a: " one ", n: 7, list: ["x", null, "", ["y"]], object: { a: 1 }, no: false, rows: [[1, 2], [3]] };

  test.each([
    ["$.a", ["one"]],
    ["$.list", ["x", "y"]],
    ["$.object", []],
    ["$.constructor", []],
    [
      ["$.a", "$.n"],
      ["one", "7"],
    ],
    [{ constant: "fixed" }, ["fixed"]],
    [{ first: ["$.missing", "$.list", "$.a"] }, ["x", "y"]],
    [{ combine: ["$.a", "$.missing", "$.list"], separator: "/" }, ["one/x"]],
    [{ path: "$.a", if: "$.no" }, []],
    [{ path: "$.a", unless: "$.missing" }, ["one"]],
    [{ constant: "yes", if: { path: "$.list", is: ["Y"] } }, ["yes"]],
    [{ path: "$.list", except: { constant: "X" } }, ["y"]],
    [{ each: "$.rows[*]", path: "$", transform: { join: "-" } }, ["1-2", "3"]],
    [{ each: "$.object", combine: ["$.a", { parent: "$.a" }, { record: "$.n" }] }, ["1 one 7"]],
  ])("%j gives %j", async (contributor, expected) => {
    expect(await values(contributor, raw)).toEqual(expected);
  });

  test("rebuilds a text from an inverted index", async () => {
    const index = { be: [1, 5], to: [0, 4], or: [2], not: [3] };
    expect(await values({ invertedIndex: "$" }, index)).toEqual(["to be or not to be"]);
  });

  test("reads keys from a Map or an object, and walks the pieces of a cell", async () => {
    const contributor = { each: { path: "Full names", transform: { split: ";" } }, path: ".", transform: "name" };
    const record = { "Full names": ["Ada Quill; Bo Reed", "Cy Stone"] };
    for (const raw of [record, new Map(Object.entries(record))]) {
      expect(await values(contributor, raw, "keys")).toEqual(["Quill, Ada", "Reed, Bo", "Stone, Cy"]);
    }
  });

  test("takes the first valid identifier as its authority, and its language", async () => {
    const field = { path: "$.name", authority: { ROR: "$.ids", orcid: "$.ids" }, language: "$.lang" };
    const mapping = await compiled({ fields: { "x.y": field } });
    const ids = ["0000-0002-1825-0098", `https://orcid.org/${ORCID}`];
    expect(mapping.apply({ name: "A", ids, lang: "en" }).metadata["x.y"]).toEqual([
      { value: "A", authority: `will be generated::orcid::${ORCID}`, language: "en" },
    ]);
    expect(mapping.apply({ name: "A", ids: ids[0] }).metadata["x.y"]).toEqual([{ value: "A" }]);
  });

  test("gives storable text on one line, and paragraphs in an abstract", async () => {
    const mapping = await compiled({ fields: { "dc.title": "$", "dc.description.abstract": "$" } });
    expect(brief(mapping.apply("Cafe\u0301\0 one\n two\n \nthree").metadata)).toEqual({
      "dc.title": ["Café one two three"],
      "dc.description.abstract": ["Café one two\n\nthree"],
    });
    expect(mapping.apply("\0").metadata).toEqual({});
  });

  test("may come from a plugin, as may a transform", async () => {
    const plugin = {
      contributors: { count: (part, path) => String(part.parts(path).length) },
      transforms: { shorten: (text, length) => text.slice(0, length) },
    };
    const fields = { "x.count": { count: "$.author[*]" }, "x.short": { path: "$.title", transform: { shorten: 4 } } };
    const { metadata } = (await compiled({ fields }, [plugin])).apply({ author: [{}, {}], title: "Tides" });
    expect(brief(metadata)).toEqual({ "x.count": ["2"], "x.short": ["Tide"] });
  });
});

describe("a group", () => {
  const people = (each) => ({ each, fields: { "x.name": "$.name", "x.place": "$.place" } });

  test("keeps every value beside its parent, whatever is missing", async () => {
    const mapping = await compiled({ fields: { first: people("$.a"), "x.name": "$.bare", second: people("$.b") } });
    const word = fc.stringMatching(/^[a-z]{1,4}$/);
    const list = fc.array(fc.record({ name: word, place: fc.array(word) }, { requiredKeys: [] }));
    fc.assert(
      fc.property(list, fc.array(word), list, (a, bare, b) => {
        const named = [...a, ...bare.map((name) => ({ name })), ...b].filter(({ name }) => name);
        const places = named.map(({ place }) => place?.[0] ?? "-");
        const got = brief(mapping.apply({ a, bare, b }).metadata);
        expect(got["x.name"] ?? []).toEqual(named.map(({ name }) => name));
        expect(got["x.place"]).toEqual(places.some((place) => place !== "-") ? places : undefined);
      }),
      { seed: 4, numRuns: 200 },
    );
  });

  test("spreads a funder's grants over rows, and drops repeated rows", async () => {
    const fields = {
      "x.funder": "$.name",
      "x.grant": { path: "$.awards", authority: { grant: { funder: "$.name" } } },
    };
    const mapping = await compiled({ fields: { funding: { each: "$", spread: "x.grant", unique: true, fields } } });
    const funders = [{ name: "Kelp Fund" }, { name: "ERC", awards: ["101", "102", "101"] }, { name: "Kelp Fund" }];
    expect(brief(mapping.apply(funders).metadata)).toEqual({
      "x.funder": ["Kelp Fund", "ERC", "ERC"],
      "x.grant": ["-", "101 <grant::ec/101>", "102 <grant::ec/102>"],
    });
  });
});

describe("XML", () => {
  const read = async (contributor, text, namespaces = {}) => {
    const mapping = await compiled({ format: "xml", namespaces, fields: { "x.y": contributor } });
    return brief(mapping.read(text).records[0].metadata)["x.y"];
  };

  test("is selected by namespace, and mixed content stays whole", async () => {
    const text =
      '<?xml version="1.0" encoding="ISO-8859-1"?><r xmlns="urn:a"><t k="é">CO<sub>2</sub> in <i>ice</i></t></r>';
    expect(await read(["n:t", "n:t/@k", "count(n:t)"], text, { n: "urn:a" })).toEqual(["CO2 in ice", "é", "1"]);
  });

  test("combines within each parent, so that a missing forename shifts nobody", async () => {
    const text = "<r><a><f>Quill</f></a><a><f>Reed</f><g>Bo</g></a></r>";
    expect(await read({ each: "a", combine: ["f", "g"], separator: ", " }, text)).toEqual(["Quill", "Reed, Bo"]);
  });

  test("drops the indentation of a formula", async () => {
    const text =
      '<r xmlns:m="http://www.w3.org/1998/Math/MathML">a <m:math>\n <m:mi>x</m:mi>\n <m:mn>2</m:mn>\n</m:math> b</r>';
    expect(await read(".", text)).toEqual(["a x2 b"]);
  });

  test("loads no DTD and no outside entity, and keeps HTML's entities", async () => {
    const server = await standIn(() => ({ body: "outside" }));
    const entity = `<!DOCTYPE r [<!ENTITY a SYSTEM "${server.url}/a"><!ENTITY b SYSTEM "${import.meta.filename}">]><r>[&a;&b;]</r>`;
    expect(await read(".", entity)).toEqual(["[]"]);
    const dtd = `<!DOCTYPE r SYSTEM "${server.url}/r.dtd"><r>&eacute;<![CDATA[&eacute;]]></r>`;
    expect(await read(".", dtd)).toEqual(["é&eacute;"]);
    expect(server.requests).toEqual([]);
  });

  test("names the line of a fault", async () => {
    await expect(read(".", "\n<r>\n<a></r>")).rejects.toThrow(/^line 3: not well-formed XML: .*mismatch/);
  });
});
