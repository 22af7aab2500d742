import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readTitle } from "../../../src/names/journals/title.js";
import { curator } from "../../support/curation.js";
import { testCris } from "../../support/installation.js";
import { item, JOURNAL } from "../../support/items.js";
import { issn } from "../../support/registry-files.js";
import { decide, decideValues, grouping } from "../decide.js";

const ISSN = "dc.identifier.issn";
const DOI = "dc.identifier.doi";
const [PRINT, ONLINE] = ["1234-5679", "2345-6787"];
const journals = (values, strictness = "normal") => decideValues(JOURNAL, values, { entity: "journal", strictness });

describe("titles", () => {
  test.each([
    ["Botanical Review Letters", "Bot. Rev. Lett.", "Bot Rev Lett"],
    ["The Journal of Moss & Peat", "Journal of Moss and Peat", "J. Moss Peat"],
    ["Proceedings of the National Peat Academy", "Proc. Natl. Peat Acad."],
    ["Peat Review B", "Peat Review B: Wetlands", "Peat Rev., Ser. B"],
    ["Bog Letters", "Bog Letters (Online)", "Bog Letters (Fenwick, England)"],
  ])("%s is also %s", (...values) => {
    expect(grouping(journals(values))).toBe("a".repeat(values.length));
    const reversed = journals(values.toReversed());
    expect(grouping(reversed)).toBe("a".repeat(values.length));
  });

  test.each([
    ["Peat Review A", "Peat Review B", "Peat Review"],
    ["Peat Rev. B", "Peat Review Botany"],
    ["Moss Gene", "Moss Genetics"],
    ["Bog", "Bogland"],
    ["J. Moss Phys.", "Journal of Moss Physiology"],
    ["Int. J. Moss Res.", "Int. J. Peat Res."],
    ["Bog Letters (Fens)", "Bog Letters (Moors)", "Bog Letters"],
  ])("%s is not %s", (...values) => {
    expect(grouping(journals(values))).toBe("abc".slice(0, values.length));
  });

  test("volume and pages are no part of a title", () => {
    const number = fc.integer({ min: 1, max: 999 });
    const citation = fc
      .tuple(
        fc.constantFrom(", vol. V, pp. P-999", " V(2), P", "; V", " V:P", ", V (2019) P", " Volume V"),
        number,
        number,
      )
      .map(([form, volume, page]) => form.replace(/V\b/, volume).replace("P", page));
    fc.assert(
      fc.property(fc.constantFrom("Bog Letters", "Peat Rev. B", "Moss 2000 Review"), citation, (title, rest) => {
        expect(readTitle(title + rest).name).toBe(title);
      }),
      { seed: 1 },
    );
  });

  test("an abbreviation that fits two journals chooses neither", () => {
    const decided = journals(["Moss Communications", "Moss Communities", "Moss Commun.", "Moss Commun."]);
    expect(grouping(decided)).toBe("abcc");
    expect(decided.compare().joins).toEqual([]);
  });

  test("an abbreviation gives way to the full title, and then draws in no other", () => {
    const decided = journals(["Moss Commun.", "Moss Communications", "Moss Communities"]);
    expect(grouping(decided)).toBe("aab");
    expect(decided.links[0].entity.name).toBe("Moss Communications");
    expect(decided.compare().joins).toEqual([]);
  });

  test.each([
    [["Bog Letters", "Bog Lett."], "ab", "aa", "aa"],
    [["Annals of Peatland Science", "Annals of Peatland Sciences"], "ab", "ab", "aa"],
  ])("strictness decides %j", (values, ...expected) => {
    expect(["strict", "normal", "loose"].map((level) => grouping(journals(values, level)))).toEqual(expected);
  });
});

describe("ISSNs", () => {
  test("an ISSN joins different titles, and a title joins its two ISSNs", () => {
    const decided = decide([
      { [JOURNAL]: "Bog Letters", [ISSN]: PRINT },
      { [JOURNAL]: "Bog and Wetland Notes", [ISSN]: PRINT },
      { [JOURNAL]: "Bog Letters", [ISSN]: ONLINE },
    ]);
    expect(grouping(decided)).toBe("aaa");
    expect(decided.links[2].reason).toBe("same title, and a journal may have two ISSNs");
  });

  test.each([
    ["one publisher's DOIs", "aa", { [DOI]: "10.5555/a" }, { [DOI]: "https://doi.org/10.5555/b" }],
    ["a DOI on one side", "aa", { [DOI]: "10.5555/a" }, {}],
    ["two publishers' DOIs", "ab", { [DOI]: "10.5555/a" }, { [DOI]: "10.6666/b" }],
    ["a third ISSN", "ab", { [ISSN]: [PRINT, issn(3)] }, {}],
    ["two places", "ab", { [JOURNAL]: "Bog Letters (Fenwick)" }, { [JOURNAL]: "Bog Letters (Tarn)" }],
    ["a title that many share", "ab", { [JOURNAL]: "Research Bulletin" }, { [JOURNAL]: "Research Bulletin" }],
  ])("one title with two ISSNs and %s gives %s", (_, expected, one, other) => {
    const decided = decide([
      { [JOURNAL]: "Bog Letters", [ISSN]: PRINT, ...one },
      { [JOURNAL]: "Bog Letters", [ISSN]: ONLINE, ...other },
    ]);
    expect(grouping(decided)).toBe(expected);
    expect(decided.compare().joins).toEqual([]);
  });

  test("the second pass joins a title's two ISSNs, once the field is no longer strict", async () => {
    const strict = await testCris({ fields: { [JOURNAL]: { entity: "journal", strictness: "strict" } } });
    await strict.apply(...[PRINT, ONLINE].map((id) => item(id, { [JOURNAL]: "Bog Letters", [ISSN]: id })));
    expect(await strict.names("journal")).toHaveLength(2);
    await strict.close();

    const cris = await testCris({}, { env: strict.env });
    await curator(cris).reprocess();
    expect(await cris.names("journal")).toEqual(["Bog Letters"]);
  });

  test.each(["dc.relation.ispartof", "dc.relation.ispartofseries"])("no title gets it when %s has another", (field) => {
    const { links } = decide([{ [JOURNAL]: "Bog Letters", [field]: "Fenland Monographs;12", [ISSN]: PRINT }]);
    expect(links.flatMap(({ identifiers }) => identifiers)).toEqual([]);
    expect(links[0].remarks).toMatch(/several titles/);
  });

  test("a title and its abbreviation on one item both get it", () => {
    const { links } = decide([{ [JOURNAL]: "Bog Letters", "dc.relation.ispartof": "Bog Lett. 4(2)", [ISSN]: PRINT }]);
    expect(links.map(({ identifiers }) => identifiers)).toEqual([[`issn:${PRINT}`], [`issn:${PRINT}`]]);
  });

  test("an invalid one is ignored with a remark", () => {
    const [link] = decide([{ [JOURNAL]: "Bog Letters", [ISSN]: `1234-5670; ${ONLINE}` }]).links;
    expect(link.identifiers).toEqual([`issn:${ONLINE}`]);
    expect(link.remarks).toBe('"1234-5670" in dc.identifier.issn is not a valid ISSN and was ignored');
  });

  test.each([
    [{}, [`issn:${PRINT}`]],
    [{ match: "name" }, []],
    [{ identifiers: {} }, []],
    [{ match: "name", identifiers: { "local.issn": "issn" } }, [`issn:${ONLINE}`]],
  ])("a field with %j takes %j", (settings, identifiers) => {
    const fields = { "dc.source": { entity: "journal", ...settings } };
    const { links } = decide([{ "dc.source": "Bog Letters", [ISSN]: PRINT, "local.issn": ONLINE }], { fields });
    expect(links[0].identifiers).toEqual(identifiers);
  });

  test("identifier fields pair by position, for any type", () => {
    const fields = { "dc.event": { entity: "event", identifiers: { "local.code": "code" } } };
    const { links } = decide(
      [
        { "dc.event": ["Moss Days", "Peat Week"], "local.code": ["m", "p"] },
        { "dc.event": ["Fen Fair", "Bog Meeting"], "local.code": "f" },
      ],
      { fields },
    );
    expect(links.map(({ identifiers }) => identifiers)).toEqual([["code:m"], ["code:p"], [], []]);
    expect(links[2].remarks).toMatch(/cannot be paired/);
  });

  test("an item with both the print and the electronic ISSN makes one journal of two", async () => {
    const cris = await testCris({});
    await cris.apply(item("1", { [JOURNAL]: "Bog Letters", [ISSN]: PRINT }));
    await cris.apply(item("2", { [JOURNAL]: "Bog Lett.", [ISSN]: ONLINE }));
    expect(await cris.names("journal")).toHaveLength(2);
    await cris.apply(item("3", { [JOURNAL]: "Bog Letters", [ISSN]: [PRINT, ONLINE] }));
    await curator(cris).reprocess();
    expect(await cris.names("journal")).toEqual(["Bog Letters"]);
  });
});
