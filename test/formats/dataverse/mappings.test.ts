import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { convert, template } from "../../../src/formats/dataverse/convert.js";
import { compile, mappingText, ORCID, run, to, valuesIn } from "./support.js";

const JSON_TYPE = "application/json";
const json = (entries: object[], document: unknown, more = {}) => run(JSON_TYPE, entries, document, more);
const merged = (target: string, sources: string[], more = {}) =>
  to(target, sources, { type: "merge", join_symbol: ", ", ...more });
const added = (name: string, target: string | string[], source: string | string[]) =>
  to(target, source, { type: "addition", class: name });

describe("entries", () => {
  test("copy and translate may be spelt out, and a merge takes any number of parts", async () => {
    const entries = [
      to("title", undefined, { type: "copy", priority: 2 }),
      to("subtitle", "a", { type: "translate" }),
      to("depositor", ["a", "b", "none", "c", "d"], { type: "merge" }),
      to("notesText", ["a", "b"], { type: "merge", join_string: "; " }),
    ];
    const { values } = await json(entries, { title: "T", a: "1", b: "2", c: "3", d: "4" });
    expect(values).toEqual({ title: "T", subtitle: "1", depositor: "1 2 3 4", notesText: "1; 2" });
  });

  test("a date is as precise as it is certain", async () => {
    const dates = ["5 March 2021", "2020", "2020-03-01T23:00:00-05:00", "05/03/2024", "soon"];
    const { values, warnings } = await json([to("firingDate", "on", { type: "date" })], { on: dates });
    expect(values.firing).toEqual(["2021-03-05", "2020", "2020-03-01", "2024"].map((firingDate) => ({ firingDate })));
    expect(warnings).toEqual([expect.stringContaining("ambiguous"), expect.stringContaining('"soon" is no date')]);
  });

  test("target_key_values mends near misses without shifting rows", async () => {
    const entries = [
      to("contributorName", "by.name"),
      to("contributorType", "by.role", { target_key_values: ["Editor", "Funder"] }),
    ];
    const { values } = await json(entries, {
      by: [
        { name: "A", role: "Nobody" },
        { name: "B", role: "editr" },
      ],
    });
    expect(values.contributor).toEqual([{ contributorName: "A" }, { contributorName: "B", contributorType: "Editor" }]);
  });

  test("DateAdder gives the local day, if its source is there", async () => {
    const entries = [added("DateAdder", "dateOfDeposit", "name"), added("DateAdder", "productionDate", "other")];
    expect((await json(entries, { name: "T" })).values).toEqual({ dateOfDeposit: "2024-03-05" });
  });

  test("IdentifierAdder finds a scheme only as a whole word", async () => {
    const ids = ["https://mirror.example/x", `http://orcid.org/${ORCID}/`, "https://d-nb.info/gnd/123"];
    const entries = [
      to("authorName", "by[*].name"),
      added("IdentifierAdder", ["authorIdentifier", "authorIdentifierScheme"], "by[*].@id"),
    ];
    expect((await json(entries, { by: ids.map((id, at) => ({ name: `N${at}`, "@id": id })) })).values.author).toEqual([
      { authorName: "N0" },
      { authorName: "N1", authorIdentifier: ORCID, authorIdentifierScheme: "ORCID" },
      { authorName: "N2", authorIdentifier: "123", authorIdentifierScheme: "GND" },
    ]);
  });

  test.each(["RoleNameAdder", "ContributorRole"])(
    "%s names a funder once, as an object, a list or text",
    async (name) => {
      const sources = ["norole#helper[*]", "Funder#funder[*]", "Funder#funder"].map(
        (path) => `${path}.(name,familyName,givenName)`,
      );
      const entries = [added(name, ["contributorName", "contributorType"], sources)];
      for (const funder of [{ name: "R&D Fund" }, [{ name: "R&D Fund" }], "R&D Fund"]) {
        const helper = [{ familyName: "F", givenName: "G" }, { givenName: "I" }];
        expect((await json(entries, { helper, funder })).values.contributor).toEqual([
          { contributorName: "F, G" },
          { contributorName: "I" },
          { contributorName: "R&D Fund", contributorType: "Funder" },
        ]);
      }
    },
  );
});

describe("priorities", () => {
  test("the preferred list replaces another whole, and a tie goes to the first", async () => {
    const entries = [to("kindOfData", "a"), to("kindOfData", "b", { priority: 2 }), to("title", "c"), to("title", "d")];
    const { values } = await json(entries, { d: "D", c: "C", a: ["a1", "a2", "a3"], b: ["b1", "b2"] });
    expect(values).toEqual({ kindOfData: ["b1", "b2"], title: "C" });
  });

  test("a list that loses takes its other parts along", async () => {
    const entries = ["seller", "maker"].flatMap((key) => [
      to("distributorName", `${key}[*].name`),
      to("distributorURL", `${key}[*].url`),
    ]);
    const { values } = await json(entries, {
      seller: [{ name: "S" }],
      maker: [{ name: "M", url: "https://m.example" }],
    });
    expect(values.distributor).toEqual([{ distributorName: "S" }]);
  });

  test("people and organisations keep their own affiliations, whatever each lacks", async () => {
    const entries = [
      merged("authorName", ["by[*].family", "by[*].given"]),
      to("authorName", "by[*].name"),
      to("authorAffiliation", "by[*].at.name"),
    ];
    const word = fc.stringMatching(/^[a-z]{1,4}$/);
    const author = fc.record(
      { family: word, given: word, name: word, at: fc.record({ name: word }) },
      { requiredKeys: [] },
    );
    const aligned = fc.asyncProperty(fc.array(author), async (by) => {
      const expected = by
        .map(({ family, given, name, at }) => ({
          authorName: [family, given].filter(Boolean).join(", ") || name,
          authorAffiliation: at?.name,
        }))
        .filter((row) => row.authorName || row.authorAffiliation);
      expect((await json(entries, { by })).values.author ?? []).toEqual(expected);
    });
    await fc.assert(aligned, { seed: 7, numRuns: 40 });
  });
});

describe("rules", () => {
  const rule = (more = {}) => ({
    trigger: "by.role",
    trigger_values: ["Producer"],
    Producer: [to("producerName", "by.name"), to("producerAffiliation", "by.org")],
    ...more,
  });
  const entries = [to("authorName", "by.name"), to("authorAffiliation", "by.org")];

  test.each([
    [
      JSON_TYPE,
      {
        by: [
          { name: "A", org: "X" },
          { name: "B", role: ["Potter", "Producer"] },
        ],
      },
    ],
    ["text/plain", "by.name: A, B\nby.org: X\nby.role: , Producer"],
  ])("in %s, only the rows that trigger a rule move", async (format, document) => {
    expect((await run(format, entries, document, { rules: [rule()] })).values).toEqual({
      producer: [{ producerName: "B" }],
      author: [{ authorName: "A", authorAffiliation: "X" }],
    });
  });

  test("of two rules for one trigger, the higher priority counts, and an entry needs no source_key", async () => {
    const rules = [rule(), rule({ priority: 2, Producer: [to("depositor")] })];
    const { values } = await json([], { by: { name: "A", role: "Producer" }, depositor: "D" }, { rules });
    expect(values).toEqual({ depositor: "D" });
  });
});

describe("values", () => {
  test("one bad value costs that value only", async () => {
    const entries = [to("datasetContactName", "by.name"), to("datasetContactEmail", "by.mail")];
    const by = [
      { name: "A", mail: "nope" },
      { name: "B", mail: "b@example.org" },
    ];
    expect(await json(entries, { by })).toEqual({
      values: {
        datasetContact: [
          { datasetContactName: "A" },
          { datasetContactName: "B", datasetContactEmail: "b@example.org" },
        ],
      },
      warnings: [
        'datasetContactEmail: "nope" is not an e-mail address, and was left out',
        "datasetContactEmail: is required, but missing from datasetContact 1",
      ],
    });
  });

  test.each([
    ["productionDate", "2020-02", "2020-02"],
    ["productionDate", "2020-01-01T10:00:00Z", "2020-01-01"],
    ["productionDate", "2020-02-30", undefined],
    ["productionDate", "2020-2", undefined],
    ["alternativeURL", "javascript:alert(1)", undefined],
    ["fuel", "natural_gas", "Natural Gas"],
    ["fuel", "Timber", "Wood"],
    ["fuel", "https://fuel.example/#wood", "Wood"],
    ["fuel", ["Wood", "Natural Gas"], "Wood"],
    ["subject", "Physics", ["Physics"]],
    ["subject", ["Physics", "physics", "Pots", "Law"], ["Physics", "Law"]],
    ["language", ["de-AT", "spa", "Ork"], ["German", "Spanish, Castilian"]],
  ])("%s takes %j as %j", async (field, given, taken) => {
    expect((await json([to(field)], { [field]: given })).values[field]).toEqual(taken);
  });

  test("a compound that cannot be repeated is one object", async () => {
    expect(await json([to("ovenVolume", "v")], { v: ["1,5", 1.5, 2] })).toEqual({
      values: { oven: { ovenVolume: "1.5" } },
      warnings: [expect.stringContaining("not a number"), expect.stringContaining("only the first of 2")],
    });
  });
});

describe("results", () => {
  const entries = [to("title"), to("fuel"), to("subject"), to("firingDate"), to("firingPot"), to("alternativeURL")];

  test("update and create describe each field, and report the required ones that are missing", async () => {
    const mapping = await compile(mappingText(JSON_TYPE, entries));
    const document = Buffer.from(JSON.stringify({ title: "T", fuel: "Wood", firingPot: "Jug" }));
    const pot = { typeName: "firingPot", multiple: true, typeClass: "primitive", value: ["Jug"] };
    const metadataBlocks = {
      citation: {
        id: "citation",
        displayName: "Citation Metadata",
        fields: [{ typeName: "title", multiple: false, typeClass: "primitive", value: "T" }],
      },
      kiln: {
        id: "kiln",
        displayName: "Kiln Metadata",
        fields: [
          { typeName: "fuel", multiple: false, typeClass: "controlledVocabulary", value: "Wood" },
          { typeName: "firing", multiple: true, typeClass: "compound", value: [{ firingPot: pot }] },
        ],
      },
    };
    const warnings = ["author", "datasetContact", "dsDescription", "subject"].map(
      (name) => `${name}: is required, but missing`,
    );
    expect(await convert(mapping, document, { method: "update" })).toEqual({ result: { metadataBlocks }, warnings });
    expect(await convert(mapping, document, { method: "create" })).toEqual({
      result: { datasetVersion: { metadataBlocks } },
      warnings,
    });
  });

  test("the template has every field, with the children of compounds and the targets of rules", async () => {
    const rules = [{ trigger: "t", trigger_values: ["x"], x: [to("firingHours")] }];
    expect(valuesIn(template(await compile(mappingText(JSON_TYPE, entries, { rules })), "edit").result)).toEqual({
      title: "",
      fuel: "",
      subject: [],
      alternativeURL: "",
      firing: [{ firingDate: "", firingPot: [], firingHours: "" }],
    });
  });
});
