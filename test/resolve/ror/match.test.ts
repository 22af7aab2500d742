import fc from "fast-check";
import { expect, test } from "vitest";
import { ORGANISATIONS_IN } from "../../../src/resolve/ror/match.js";
import { ROR, rorRecordOf } from "../../../src/resolve/ror/record.js";
import { AFFILIATION, generated } from "../../support/items.js";
import { registriesOf } from "../../support/registry-copies.js";
import { FUND, HERON, HERON_KE, HOSPITAL, JOINT, MOOR, QUILL_CA, QUILL_NO, ROR_DUMP, TARN } from "../../support/ror.js";
import { decide, grouping } from "../decide.js";

const registries = registriesOf(ROR, ROR_DUMP.map(rorRecordOf));
const link = (values, field = AFFILIATION, settings = {}) =>
  decide(
    values.map((value) => ({ [field]: [value] })),
    { fields: { [field]: { entity: "orgunit", ...settings } } },
    registries,
  );
const idsOf = (value, ...rest) =>
  link([value], ...rest).links.map(({ identifiers }) =>
    identifiers?.findLast((key) => key.startsWith("ror:"))?.slice(4),
  );

test.each([
  ["University of Tarnby", TARN],
  ["Dept. of Botany, Tarnby Univ., Tarnby, Norway", TARN],
  ["Institutt for botanikk, Universitetet i Tarnby", TARN],
  ["Department of Tides University of Tarnby Tarnby Norway", TARN],
  ["Department of PhysicsMoorland Institute of Technology, USA", MOOR],
  ["Moor Land Inst. of Technol., Fenwick, USA", MOOR],
  ["MLIT, Fenwick, USA", MOOR],
  ["Quillford University, Canada", QUILL_CA],
  ["Quillford University, Bergen", QUILL_NO],
  ["This work was supported by the Bogwood Foundation", FUND],
  ["Fenland University and Wickham Medical College", JOINT],
])("%s finds its record", (value, id) => {
  expect(idsOf(value)).toEqual([id]);
});

test.each([
  ["Quillford University", "two records have the name"],
  ["MLIT, Lagos, Nigeria", "the acronym is in another country"],
  ["Fenwick Institute of Technology", "the telling word differs"],
  ["Department of Botany, Tarnby, Norway", "it names only the city"],
])("%s gets no id, since %s", (value) => {
  expect(idsOf(value)).toEqual([undefined]);
});

test("values that ROR knows to be one share an entity with the registry's name", () => {
  const result = link(["MLIT, Fenwick, USA", "Moorland Inst. of Technol."]);

  expect(grouping(result)).toBe("aa");
  expect(result.links[0].entity.name).toBe("Moorland Institute of Technology");
  expect(result.links[0].remarks).toContain(
    `"MLIT" matches the acronym of ROR's "Moorland Institute of Technology", in the same city`,
  );
});

test("organisations with only commas between them get a link each, in order", () => {
  expect(idsOf("Saint Brannock Hospital, Moorland Institute of Technology, Fenwick, USA")).toEqual([HOSPITAL, MOOR]);
});

test("an employer that ROR lacks keeps its link beside a university that it has", () => {
  const { links } = link(["Marrowby Hospital, University of Tarnby, Norway"]);

  expect(links.map(({ entity }) => entity.name)).toEqual(["Marrowby Hospital", "University of Tarnby"]);
});

test("a successor takes over, and the reason says so", () => {
  const [{ identifiers, remarks }] = link(["Heathgate Polytechnic, Norway"]).links;

  expect(identifiers).toEqual([`ror:${TARN}`]);
  expect(remarks).toContain(`"Heathgate Polytechnic", which is now "University of Tarnby"`);
});

test.each([
  generated("BWF", "501199900001", "FUNDREF"),
  generated("BWF", "10.13039/501199900001", "DOI"),
  "BWF http://dx.doi.org/10.13039/501199900001",
])("a Crossref funder id finds its record: %j", (value) => {
  expect(idsOf(value)).toEqual([FUND]);
});

test("a ROR id that comes with a value outranks its words", () => {
  const [{ identifiers }] = link([generated("University of Tarnby", MOOR, "ROR")]).links;

  expect(identifiers).toEqual([`ror:${MOOR}`]);
});

test("a value with the repository's own key is not matched by its words", () => {
  expect(idsOf({ value: "Botany, University of Tarnby", authority: "ou17" })).toEqual([undefined]);
});

test("a department gets no id, and its parent does", () => {
  expect(idsOf("Department of Botany, University of Tarnby", "dc.relation.dept")).toEqual([undefined, TARN]);
});

test("match: name does not consult the registry", () => {
  expect(idsOf("University of Tarnby", AFFILIATION, { match: "name" })).toEqual([undefined]);
});

test("a record that is not in ROR's shape is refused with the field at fault", () => {
  expect(() => rorRecordOf({ ...ROR_DUMP[0], names: "Tarnby" })).toThrow(/names/);
});

test("whatever the text, no organisation is named twice and every probability is from 0 to 1", () => {
  const word = fc.constantFrom(
    ..."University of Tarnby , ; ( ) and MLIT Moorland Institute IN 7 大学 the Inc".split(" "),
  );
  const text = fc.oneof(
    fc.string(),
    fc.array(word, { maxLength: 30, size: "max" }).map((words) => words.join(" ")),
  );
  fc.assert(
    fc.property(text, (value) => {
      const matches = registries.ask(ORGANISATIONS_IN, value) ?? [];
      expect(new Set(matches.map(({ record }) => record.id)).size).toBe(matches.length);
      expect(matches.every(({ probability }) => probability > 0 && probability <= 1)).toBe(true);
    }),
    { seed: 15, numRuns: 150 },
  );
});

test("a value that ROR does not match still joins those that are written like it", () => {
  const result = link(["Moorland Institute of Technology (MIOT), Fenwick, USA", "MIOT"]);

  expect(result.links.map(({ identifiers }) => identifiers)).toEqual([[`ror:${MOOR}`], []]);
  expect(grouping(result)).toBe("aa");
});

test("a funder's acronym alone is enough in a funder's field, and not in an affiliation", () => {
  expect([idsOf("BWF", "oairecerif.funder"), idsOf("BWF")]).toEqual([[FUND], [undefined]]);
});

test("a national office yields to the whole organisation, unless its country is given", () => {
  expect(["Heron Water Institute (HWI)", "Heron Water Institute, Kenya"].map((value) => idsOf(value))).toEqual([
    [HERON],
    [HERON_KE],
  ]);
});
