import fc from "fast-check";
import { expect, test } from "vitest";
import { ElementParser } from "../../../src/formats/read/xml/element-parser.js";
import { chunkSize, parse, seeded, startLines, textOf } from "./parse.js";
import { at } from "./support.js";

const elements = (text: string, size?: number) => parse(new ElementParser("records", ["record"]), text, size);
const plain = ["text", "\n", "<record-id/>", "<b>é</b>"];
const list = (...pieces: string[]) =>
  fc.array(
    textOf(...pieces).map((content) => `<record n="1">${content}</record >`),
    { minLength: 1, maxLength: 5 },
  );

test("elements come back whole, with their lines, whatever comments and CDATA hold", async () => {
  const records = list(...plain, "<!-- <record> -->", "<![CDATA[</record>]]>");
  await fc.assert(
    fc.asyncProperty(records, chunkSize, async (texts, size) => {
      const text = `<!-- <record>old</record> -->\n<records>${texts.join("")}<record/></records>`;
      expect(await elements(text, size)).toEqual({
        records: texts,
        lines: startLines(texts, 2),
        rejected: [],
        warnings: [],
      });
    }),
    seeded,
  );
});

test("a lost end tag costs one record", async () => {
  await fc.assert(
    fc.asyncProperty(list(...plain), fc.nat(), chunkSize, async (texts, which, size) => {
      const broken = which % texts.length;
      const damaged = texts.with(broken, texts[broken].replace("</record >", ""));
      expect(await elements(`<records>${damaged.join("")}</records>`, size)).toMatchObject({
        records: texts.toSpliced(broken, 1),
        rejected: [at(startLines(texts)[broken], "end tag")],
      });
    }),
    seeded,
  );
});

test.each(["<record>b", "", "<!-- a"])("a download that breaks off at %j is reported once", async (tail) => {
  expect(await elements(`<records><record>a</record>\n${tail}`)).toMatchObject({ lines: [1], rejected: [at(2)] });
});
