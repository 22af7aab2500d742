import fc from "fast-check";
import { expect, test } from "vitest";
import { readFundingStatement } from "../../../src/names/funding/statement.js";
import { testCris } from "../../support/installation.js";
import { AFFILIATION, item, PROJECT } from "../../support/items.js";
import { decide, grouping } from "../decide.js";

const FUNDER = "oairecerif.funder";
const grantsIn = (text) => readFundingStatement(text)?.grants.map(({ funder, number }) => `${funder}#${number}`);
const projectsOf = ({ links }) => links.filter(({ field }) => field === PROJECT);

test.each([
  ["Funded by the Moss Trust under grant 12345", ["Moss Trust#12345"]],
  ["Moss Trust, Grant/Award Numbers: MT-204, MT-205;", ["Moss Trust#MT-204", "Moss Trust#MT-205"]],
  [
    "We were supported by FEN [grant FE/K5030/1], and the Peat Fund (77012 to A.Q.).",
    ["FEN#FE/K5030/1", "Peat Fund#77012"],
  ],
  [
    "This was funded by the Peat Fund under Grant 32070, Grant 61832; in part by FEN under Grant 201",
    ["Peat Fund#32070", "Peat Fund#61832", "FEN#201"],
  ],
  ["Supported by grant R01 AB027810 from the Moss Trust.", ["Moss Trust#R01 AB027810"]],
  [
    "AQ was funded by a Moss Trust Postdoctoral Fellowship (13P1437); BL by FEN discovery grant 418603",
    ["Moss Trust#13P1437", "FEN#418603"],
  ],
  ["Funded by the Moss Trust and the Peat Fund (grants 1001 and 2204)", ["#1001", "#2204"]],
  ["Gefördert durch die Moorstiftung (Förderkennzeichen 01AB2345)", ["Moorstiftung#01AB2345"]],
  ["Seventh Framework Programme (FP7/2007-2013)", undefined],
  ["Moss Trust (2019-2021)", undefined],
  ["Moss Trust (https://ror.org/012a77v79)", undefined],
  ["Moss Trust (10.13039/501100000001)", undefined],
  ["Moss Trust, 12345 Fenwick", undefined],
])("%s", (text, grants) => {
  expect(grantsIn(text)).toEqual(grants);
});

test("those who are thanked, or who got the grant, are no funders", () => {
  const text = "We thank Ada Quill for help. Funded by FEN (77012) to Bo Lind, and by the Moss Trust.";
  expect(readFundingStatement(text)?.funders).toEqual(["FEN", "Moss Trust"]);
});

test("every number and funder that is found stands in the text", () => {
  const pieces = [
    "funded by ",
    "the ",
    "Moss Trust",
    "FEN",
    " and ",
    ", ",
    "; ",
    " (",
    ") ",
    "[",
    "]",
    " grant ",
    "AB-12345",
    "77012",
    " from ",
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 25 }), (parts) => {
      const text = parts.join("").replace(/ +/g, " ");
      const { funders = [], grants = [] } = readFundingStatement(text) ?? {};
      for (const found of [...funders, ...grants.map(({ number }) => number)]) expect(text).toContain(found);
    }),
    { seed: 15, numRuns: 300 },
  );
});

test("a statement in a project's field gives a project for each grant, or the title before it", () => {
  const decided = decide([
    { [PROJECT]: "This work was funded by the Moss Trust (MT-2041) and the Peat Fund (77012)." },
    { [PROJECT]: "Moss Atlas, funded by the Moss Trust under grant MT-2041" },
  ]);
  expect(decided.links.map(({ entity }) => entity.name)).toEqual(["Moss Atlas", "Peat Fund 77012", "Moss Atlas"]);
});

test("a grant that the item lists itself is not added again, and takes its funder from the sentence", () => {
  const decided = decide([{ [PROJECT]: "Grant No. 770123", [FUNDER]: "Funded by the Peat Fund under grant 770123" }]);
  expect(projectsOf(decided)).toMatchObject([{ entity: { name: "770123" }, identifiers: ["grant:peatfund/770123"] }]);
});

test("neither an address nor a restricted value gives a grant", () => {
  const hidden = { value: "Peat Fund (grant 77012)", securityLevel: 2 };
  expect(projectsOf(decide([{ [AFFILIATION]: "Tarn University (No. 1200)", [FUNDER]: hidden }]))).toEqual([]);
});

test.each([
  [
    "a long number with letters is one grant, however its funder is written",
    "aa",
    "FEN (FE/K503009/1)",
    "Fen Research Council (FE/K503009/1)",
  ],
  ["a plain number is not", "ab", "Moss Trust (503009)", "Peat Fund (503009)"],
  ["nor is a year with a serial number", "ab", "Moss Trust (PRJ-2019-012)", "Peat Fund (PRJ-2019-012)"],
  [
    "a European programme is the Commission",
    "aa",
    "European Commission (900001)",
    "The Union's Horizon 2020 research programme, grant agreement No 900001",
  ],
])("%s", (_, expected, ...funders) => {
  expect(grouping(decide(funders.map((text) => ({ [FUNDER]: text }))), PROJECT)).toBe(expected);
});

test("a funder's sentence links each funder and each grant, and an edit takes them back", async () => {
  const cris = await testCris({});
  await cris.apply(item("1", { [FUNDER]: "Funded by the Moss Trust [MT-2041], FEN [77012] and the Peat Foundation." }));

  const [funders] = await cris.links("1", FUNDER);
  const names = await Promise.all(funders.entities.map(async (id) => (await cris.entity(id)).name));
  expect(names).toEqual(["Moss Trust", "FEN", "Peat Foundation"]);
  expect(await cris.names("project")).toEqual(["FEN 77012", "Moss Trust MT-2041"]);
  expect(await cris.property("Moss Trust MT-2041", "grantNumber")).toEqual(["MT-2041"]);
  const cerif = await cris.export("items", "cerif");
  for (const id of [...funders.entities, ...(await cris.linked("1", PROJECT))]) expect(cerif).toContain(id);

  await cris.apply(item("1", { [FUNDER]: "Moss Trust" }));
  expect(await cris.names("project")).toEqual([]);
});
