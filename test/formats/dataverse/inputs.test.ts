import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { standIn } from "../../support/loopback.js";
import { run, to } from "./support.js";

describe("XML", () => {
  const xml = (entries: object[], document: string | Buffer, more = {}) => run("text/xml", entries, document, more);

  test("an attribute stays with its element, and `value` is the element's own text", async () => {
    const entries = [to("firingHours", "//firing/@hours"), to("firingName", "//firing/value")];
    const { values } = await xml(entries, '<r><firing>Bisque</firing><firing hours="9">Glaze</firing></r>');
    expect(values).toEqual({ firing: [{ firingName: "Bisque" }, { firingName: "Glaze", firingHours: "9" }] });
  });

  test("a missing child is no copy of its parent, and no part of a merge", async () => {
    const entries = [to("dataSources", ["//source/id/type", "//source/id"], { type: "merge", join_symbol: "; " })];
    const { values } = await xml(
      entries,
      "<r><source><id>p1</id></source><source><id>p2<type>ark</type></id></source></r>",
    );
    expect(values).toEqual({ dataSources: ["p1", "ark; p2"] });
  });

  test("a value deep inside one parent does not move to another", async () => {
    const entries = [to("authorName", "//by/name"), to("authorAffiliation", "//by/org/name")];
    const org = (name: string) => `<org><name>${name}</name></org>`;
    const { values, warnings } = await xml(
      entries,
      `<r><by><name>A</name></by><by><name>B</name>${org("X")}${org("Y")}</by><by><name>C</name>${org("Z")}</by></r>`,
    );
    expect(values.author).toEqual([
      { authorName: "A" },
      { authorName: "B", authorAffiliation: "X" },
      { authorName: "C", authorAffiliation: "Z" },
    ]);
    expect(warnings).toEqual(['authorAffiliation: takes one value, so "Y" was left out']);
  });

  test("empty elements are no values and no faults", async () => {
    expect(await xml([to("title", "//t"), to("firingHours", "//h")], "<r><t/><h> </h></r>")).toEqual({
      values: {},
      warnings: [],
    });
  });

  test("text keeps its apostrophes, its markup's words and its declared encoding", async () => {
    const text = `<?xml version="1.0" encoding="ISO-8859-2"?><r><t>Bob's <i>Łódź</i> pots<br/>II</t></r>`;
    expect((await xml([to("notesText", "//t")], iconv.encode(text, "iso-8859-2"))).values.notesText).toBe(
      "Bob's Łódź pots\nII",
    );
  });

  test.each([
    "/n:t",
    "n:t",
    "./n:t",
    "/n:r/n:t",
    "//*:t",
    "//n:t[1]/text()",
    "//n:u | //n:t",
    "(//n:t)[1]",
    "string(n:t)",
    "//n:t[@k='a/b']",
  ])("the path %s finds its element", async (path) => {
    const found = await xml([to("title", path)], '<r xmlns="urn:x"><t k="a/b"> T </t></r>', { namespaces: "n=urn:x" });
    expect(found).toEqual({ values: { title: "T" }, warnings: [] });
  });

  test("a namespace that keeps every path from matching is named", async () => {
    expect((await xml([to("title", "//t")], '<r xmlns="urn:x"><t>T</t></r>')).warnings).toEqual([
      expect.stringContaining("urn:x"),
    ]);
  });
});

describe("JSON", () => {
  const json = (entries: object[], document: unknown) => run("application/json", entries, document);

  test("[*] takes a lone object, at any depth", async () => {
    const { values } = await json([to("authorName", "work[*].by[*].name")], {
      work: { by: { type: "Person", name: "Solo" } },
    });
    expect(values).toEqual({ author: [{ authorName: "Solo" }] });
  });

  test("a key may hold text in one place and an object in another", async () => {
    const entries = [to("keywordValue", "tag.name", { priority: 2 }), to("keywordValue", "tag")];
    expect(await json(entries, { tag: ["clay", { name: "glaze" }, null, ""] })).toEqual({
      values: { keyword: [{ keywordValue: "clay" }, { keywordValue: "glaze" }] },
      warnings: [],
    });
  });

  test("numbers, line breaks and the word none are values, and an object is reported", async () => {
    const entries = [
      to("productionDate", "year"),
      to("notesText", "note"),
      to("subtitle", "note"),
      to("title"),
      to("depositor"),
    ];
    expect(await json(entries, { year: 2020, note: "one\ntwo    three", title: "none", depositor: { a: 1 } })).toEqual({
      values: { productionDate: "2020", notesText: "one\ntwo    three", subtitle: "one two    three", title: "none" },
      warnings: ["depositor: has parts and no text; name one of the parts"],
    });
  });

  test("a number keeps its digits, unless the mapping compares numbers", async () => {
    const text = '{"n": [1.10, 12345678901234567890,-0.50, 7, "a: 2.0, b"], "hours": 5.0, "pots": [{"size": 2.0}]}';
    expect((await json([to("kindOfData", "n"), to("firingHours", "hours")], text)).values).toEqual({
      kindOfData: ["1.10", "12345678901234567890", "-0.50", "7", "a: 2.0, b"],
      firing: [{ firingHours: "5" }],
    });
    expect((await json([to("title", "pots[?@.size > 1].size")], text)).values).toEqual({ title: "2" });
  });

  test.each([
    "by[1].@id",
    "$.by[-1]['@id']",
    `by[?(@.@type=="Org" and @.n > 1)].@id`,
    "['a.b']",
    "deep..x",
    "deep.*.x",
  ])("the path %s finds its value", async (path) => {
    const by = [{ "@id": "other" }, { "@id": "T", "@type": "Org", n: 2 }];
    expect(await json([to("title", path)], { by, "a.b": "T", deep: { er: { x: "T" } } })).toEqual({
      values: { title: "T" },
      warnings: [],
    });
  });
});

describe("ExtractIng text", () => {
  test.each(["text/plain", "plain/txt"])(
    "as %s, a URL survives its colon and a gap keeps its place",
    async (format) => {
      const entries = [to("alternativeURL", "link"), to("authorName", "by.name"), to("authorAffiliation", "by.org")];
      expect(
        await run(
          format,
          entries,
          "link: https://example.org:8443/a\r\nby.name: A, B\r\nby.org: , X\r\nodd: 1\r\nstray",
        ),
      ).toEqual({
        values: {
          alternativeURL: "https://example.org:8443/a",
          author: [{ authorName: "A" }, { authorName: "B", authorAffiliation: "X" }],
        },
        warnings: ['line 4: the mapping has no source key "odd"', 'line 5: expected "key: value"'],
      });
    },
  );

  test("the earlier line wins a tie", async () => {
    expect((await run("text/plain", [to("title", "a"), to("title", "b")], "b: B\na: A")).values.title).toBe("B");
  });
});

describe("JSON-LD", () => {
  const context = { k: "https://kiln.example/#", rdfs: "http://www.w3.org/2000/01/rdf-schema#", label: "rdfs:label" };

  test.each(["application/ld+json", "application/jsonld"])(
    "as %s, a missing value costs only itself",
    async (format) => {
      const entries = [
        to("firingName", "k:Firing#rdfs:label"),
        to("firingDate", "k:Firing#k:start", { type: "date" }),
        to("firingPot", "k:Firing#k:holds#rdfs:label"),
      ];
      const graph = [
        { "@id": "k:z", "@type": "k:Firing", label: "Bisque", "k:holds": [{ "@id": "k:jug" }, { label: "Bowl" }] },
        { "@id": "k:a", "@type": "k:Firing", label: ["Glaze", "Gloss"], "k:start": "2021/6/8 17:50:42" },
        { "@id": "k:jug", label: "Jug" },
      ];
      expect((await run(format, entries, { "@context": context, "@graph": graph })).values.firing).toEqual([
        { firingName: "Bisque", firingPot: ["Jug", "Bowl"] },
        { firingName: "Glaze , Gloss", firingDate: "2021-06-08" },
      ]);
    },
  );

  test("no context is fetched, and its terms match by name", async () => {
    const server = await standIn(() => ({ json: { "@context": {} } }));
    const document = { "@context": [`${server.url}/context`], type: "Dataset", name: "Pots" };
    expect(await run("application/ld+json", [to("title", "s:Dataset#s:name")], document)).toEqual({
      values: { title: "Pots" },
      warnings: [expect.stringContaining("is not fetched")],
    });
    expect(server.requests).toEqual([]);
  });
});

test.each([
  ["text/xml", "//t", "<r>\n<t></r>", /^line 2: not well-formed XML/],
  ["application/json", "t", '{\n "t": tru}', /^line 2, column 7: not valid JSON/],
  ["application/json", "t", '{"t": 1', /^line 1, column 8: not valid JSON: close brace expected/],
  ["application/json", "t", "[".repeat(50_000), /nested more than 64 levels/],
  ["application/json", "t", "7", /expected a JSON object, not the number 7/],
  ["application/ld+json", "k:T", '{"@context": {"t": 7}}', /not valid JSON-LD/],
  ["text/plain", "t", '\n{"t": 1}', /^line 2: expected "key: value"/],
  ["text/plain", "t", " \n", /empty/],
])("malformed input is refused with its place: %s %#", async (format, key, document, fault) => {
  await expect(run(format, [to("title", key)], document)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(fault),
  });
});
