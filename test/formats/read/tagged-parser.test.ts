import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ENDNOTE, MEDLINE, RIS, WEB_OF_SCIENCE } from "../../../src/formats/read/tagged/dialects.js";
import { TaggedParser } from "../../../src/formats/read/tagged/tagged-parser.js";
import { chunkSize, parse, seeded, startLines } from "./parse.js";
import { at } from "./support.js";

const line = fc.stringMatching(/^[a-zé5][a-z %-]{0,20}[a-z]$/);
const value = fc.array(line, { maxLength: 3 }).map((lines) => lines.join("\n"));

describe.each([
  ["RIS", RIS, ["AB", "AU", "N2"], (tag) => `${tag}  - `, "", "ER  - \n"],
  ["Web of Science", WEB_OF_SCIENCE, ["AB", "AU", "C1"], (tag) => `${tag} `, "   ", "ER\n\n"],
  ["MEDLINE", MEDLINE, ["AB", "FAU", "AUID"], (tag) => `${tag.padEnd(4)}- `, "      ", "\n"],
  ["EndNote", ENDNOTE, ["X", "A", "@"], (tag) => `%${tag} `, "", "\n"],
])("%s", (_name, dialect, tags, label, indent, end) => {
  const record = fc
    .array(fc.tuple(fc.constantFrom(...tags), value), { minLength: 1, maxLength: 5 })
    .map((rest) => [[dialect.start, "1"], ...rest]);
  const records = fc.array(record, { minLength: 1, maxLength: 5 });
  const write = (one) => one.map(([tag, text]) => `${label(tag)}${text.replaceAll("\n", `\n${indent}`)}\n`).join("");

  test("records come back as written, with their lines, in any chunking and with doubled line ends", async () => {
    await fc.assert(
      fc.asyncProperty(records, chunkSize, fc.constantFrom("\n", "\n\n"), async (list, size, lineEnd) => {
        const texts = list.map((one) => (write(one) + end).replaceAll("\n", lineEnd));
        const expected = { records: list, lines: startLines(texts), rejected: [], warnings: [] };
        expect(await parse(new TaggedParser(dialect), texts.join(""), size)).toEqual(expected);
      }),
      seeded,
    );
  });

  test("records stay apart when what divides them is lost", async () => {
    await fc.assert(
      fc.asyncProperty(records, chunkSize, async (list, size) => {
        const found = await parse(new TaggedParser(dialect), list.map(write).join(""), size);
        expect(found.records).toEqual(list);
        expect(found.warnings).toHaveLength(dialect.end ? list.length : 0);
      }),
      seeded,
    );
  });
});

test("a file that breaks off within a line costs its last record", async () => {
  expect(await parse(new TaggedParser(RIS), "TY  - JOUR\nER  -\n2.\nTY  - JOUR\nTI  - Tid")).toMatchObject({
    lines: [1],
    rejected: [at(4, "ends in the middle")],
  });
});

test("MEDLINE has no end tag, so a record that may be cut off is kept, with a warning", async () => {
  expect(await parse(new TaggedParser(MEDLINE), "PMID- 1\nTI  - Tid")).toMatchObject({
    lines: [1],
    warnings: [at(1, "incomplete")],
  });
});

test("in EndNote a blank line divides records, whatever they begin with, but not paragraphs", async () => {
  const text = "%T One\n%0 Book\n%X First.\n\nSecond.\n\n%U http://example.org\n\n%A Abel, Ann\n%T Two\n";
  const { records } = await parse(new TaggedParser(ENDNOTE), text);
  expect(records.map(Object.fromEntries)).toEqual([
    { T: "One", 0: "Book", X: "First.\nSecond.", U: "http://example.org" },
    { A: "Abel, Ann", T: "Two" },
  ]);
});

test.each([
  ["the second lacks %0", ENDNOTE, "%0 Book\n%A Abel\n%T One\n%D 2020\n", "%A Berg\n%A Cole\n%T Two\n%D 2021\n"],
  ["the first lacks %0", ENDNOTE, "%T One\n%A Abel\n", "%0 Book\n%D 2021\n%T Two\n%A Berg\n"],
  ["both lack %0", ENDNOTE, "%T One\n%A Abel\n%A Cole\n", "%T Two\n%A Berg\n"],
  ["their tags are in different orders", ENDNOTE, "%0 Book\n%T One\n%A Abel\n%D 2020\n", "%A Berg\n%T Two\n"],
  ["the type follows the title", ENDNOTE, "%T One\n%0 Book\n%A Abel\n", "%T Two\n%A Berg\n"],
  ["RIS lacks ER and TY", RIS, "TY  - JOUR\nAU  - Abel\nTI  - One\nPY  - 2020\n", "AU  - Berg\nT1  - Two\nER  -\n"],
  ["Web of Science lacks ER and PT", WEB_OF_SCIENCE, "PT J\nAU Abel\nTI One\nPY 2020\n", "AU Berg\nTI Two\nER\n"],
  ["MEDLINE lacks PMID", MEDLINE, "PMID- 1\nTI  - One\nAU  - Abel\nSO  - X\n", "OWN - NLM\nTI  - Two\nSO  - Y\n"],
])("records that run together are divided, with a warning, when %s", async (_name, dialect, one, two) => {
  const apart = [await parse(new TaggedParser(dialect), one), await parse(new TaggedParser(dialect), two)];
  const lines = startLines([one, two]);
  expect(await parse(new TaggedParser(dialect), one + two)).toMatchObject({
    records: apart.flatMap(({ records }) => records),
    lines,
    rejected: [],
    warnings: [at(lines[1], "a new record seems to begin here")],
  });
});

test("a whole file without dividers comes apart", async () => {
  const texts = ["One", "Two", "Three", "Four"].map((title) => `%A ${title}son\n%T ${title}\n%D 2020\n`);
  expect((await parse(new TaggedParser(ENDNOTE), texts.join(""))).lines).toEqual(startLines(texts));
});

test.each([
  ["%A Abel\n%T Tides\n%T Gezeiten\n%D 2020\n", [at(3, "a second title in the record of line 1")]],
  ["%T Tides\n%D 2020\n%A Berg\n%D 2021\n", [at(4, "a second year in the record of line 1")]],
  ["%A Abel\n%T Tides\n%D 2020\n%T Tides\n", []],
])("what may be one record stays one, and a value that differs is named: %#", async (text, warnings) => {
  expect(await parse(new TaggedParser(ENDNOTE), text)).toMatchObject({ lines: [1], warnings });
});
