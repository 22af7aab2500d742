import fc from "fast-check";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { around, each, element, serialise } from "../../../src/formats/write/markup.js";

test("text that looks like markup is read back as the same text, in elements and in attributes", () => {
  const piece = fc.constantFrom("<b>", "</p>", "&amp;", "&#60;", "&", "]]>", "<!--", '"', "'", "$&", "true", " ", "𠮷");
  fc.assert(
    fc.property(fc.string({ unit: piece }), (text) => {
      const read = { tags: [] as unknown[], text: "" };
      const parser = new SaxesParser();
      parser.on("opentag", ({ name, attributes }) => read.tags.push([name, attributes.title]));
      parser.on("text", (found) => {
        read.text += found;
      });
      parser.write(serialise(element("p", { title: text }, text))).close();
      expect(read).toEqual({ tags: [["p", text]], text });
    }),
  );
});

test("a character that XML cannot hold becomes a space", () => {
  const text = "a\u0000b\u000bc\ud800d\uffff";

  expect(serialise(element("p", { title: text }, text))).toBe('<p title="a b c d ">a b c d </p>');
});

test("what is missing or empty is left out, and the rest keeps its order", () => {
  const content = [each("a", ["1", "", undefined, ["2"]]), around("b", [], ""), around("c", each("a", "3")), "4"];

  expect(serialise(element("p", { id: undefined }, content, element("d", {})))).toBe(
    "<p><a>1</a><a>2</a><c><a>3</a></c>4<d></d></p>",
  );
});
