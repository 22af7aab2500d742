import fc from "fast-check";
import { expect, test } from "vitest";
import { plainText } from "../../../src/model/markup.js";
import { brief, compiled } from "./support.js";

test.each([
  ["date", ["2017 Nov-Dec", "2014-2-11", "n.d."], ["2017-11", "2014-02-11"]],
  [
    "language",
    ["ger", "eng", "pt_BR", "French", "Deutsch", "haw", "und", "qqq", "Klingonish"],
    ["de", "en", "pt", "fr", "de", "haw"],
  ],
  ["language", ["eng.", "French."], ["en", "fr"]],
  [{ table: { Book: "Book", "Diss.": "Thesis" } }, ["book.", "diss.", "diss"], ["Book", "Thesis"]],
  ["markup", ["&amp;lt;i&amp;gt;Kelp&amp;lt;/i&amp;gt; at p &amp;lt; 0.05"], ["Kelp at p < 0.05"]],
  [
    "doi",
    [
      "S0140 [pii]\n10.5555/a [doi]",
      "10.5555/b; 10.5555/c, 10.5555/d",
      "10.5555/e;2-x",
      "10.5555/j. f",
      "Tides 1, doi: 10.5555/g.",
    ],
    ["10.5555/a", "10.5555/b", "10.5555/c", "10.5555/d", "10.5555/e;2-x"],
  ],
  ["doi", ["https://doi-org.proxy.example.edu/10.5555/a%3Cb", "DOI: 10.5555/c"], ["10.5555/a<b", "10.5555/c"]],
  ["doi", ["https://doi.org/10.5555/AB", "none"], ["10.5555/ab"]],
  [{ identifier: "issn" }, ["20493630", "2049-3631"], ["2049-3630"]],
  [
    "name",
    [
      "Anna van der Berg",
      "Jo Van Dam",
      "Ana Ortega y Ruiz",
      "J. R. Quill Jr.",
      "Bo Reed, III",
      "Quill, Ada",
      "Reed B.",
    ],
    [
      "van der Berg, Anna",
      "Van Dam, Jo",
      "Ortega y Ruiz, Ana",
      "Quill, J. R., Jr.",
      "Reed, Bo, III",
      "Quill, Ada",
      "Reed, B.",
    ],
  ],
  [
    "name",
    ["Ice Study Group", "The Kelp Watchers", "山田 花子", "Plato"],
    ["Ice Study Group", "The Kelp Watchers", "山田 花子", "Plato"],
  ],
  [
    "nameWithInitials",
    ["Horne DJ", "van der Berg J.-P.", "Reed OF Jr", "Kelp Consortium UK", "Ada Quill"],
    ["Horne, D. J.", "van der Berg, J.-P.", "Reed, O. F., Jr", "Kelp Consortium UK", "Ada Quill"],
  ],
  [
    "affiliation",
    ["Kelp Institute, Oslo. Electronic address: a@example.org.", "Reef Lab, U.S.A.", "a@example.org"],
    ["Kelp Institute, Oslo", "Reef Lab, U.S.A."],
  ],
  ["startPage", ["1234-56", "pp. 7--9", "e01567", "iii–iv, 3"], ["1234", "7", "e01567", "iii"]],
  ["endPage", ["1234-56", "95-102", "S12-4", "e01567"], ["1256", "102", "S14"]],
  [
    "markup",
    [
      "CO\n  <sub>2</sub> in <i>ice</i>",
      "&lt;i&gt;Kelp&lt;/i&gt; &amp;amp; co",
      "a<b and c>d",
      "List<T>, R&D",
      "<x>odd</x>",
    ],
    ["CO2 in ice", "Kelp & co", "a<b and c>d", "List<T>, R&D", "odd"],
  ],
  [[{ split: "[;,]" }, "unique", { limit: 2 }], ["a; A,, b;c"], ["a", "b"]],
  [[{ match: "(?i)^no\\.? (\\d+)" }, { format: "#{}" }], ["NO 5", "five"], ["#5"]],
  [[{ drop: "^-" }, { replace: ["(\\w)_", "$1 "] }, "uppercase", "last"], ["x", "a_b_c", "-y"], ["A B C"]],
  [{ table: { JOUR: "Article", skip: null, "*": "Other" } }, ["jour", "skip", "constructor"], ["Article", "Other"]],
])("%j", async (transform, given, expected) => {
  const mapping = await compiled({ fields: { "x.y": { path: "$", transform } } });
  expect(brief(mapping.apply(given).metadata)["x.y"]).toEqual(expected);
});

test("a JATS abstract loses its own heading and keeps its sections", async () => {
  const mapping = await compiled({ fields: { "dc.description.abstract": { path: "$", transform: "markup" } } });
  const jats = `<jats:title>Abstract</jats:title>
    <jats:sec><jats:title>Aim</jats:title>

      <jats:p>Count <jats:italic>kelp</jats:italic>.</jats:p></jats:sec>
    <jats:sec id="s2"><jats:title>Results:</jats:title><jats:p>p &lt; 0.05</jats:p><jats:p>Done.</jats:p></jats:sec>`;
  expect(mapping.apply(jats).metadata["dc.description.abstract"]).toEqual([
    { value: "Aim: Count kelp.\n\nResults: p < 0.05\n\nDone." },
  ]);
});

test("markup around and within a text changes none of its characters", () => {
  const piece = fc.tuple(fc.stringMatching(/^[a-z 0-9=>.é]{0,6}$/), fc.constantFrom("i", "sup", "jats:bold", "span"));
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const marked = pieces.map(([text, tag]) => `<${tag} class="c">${text}</${tag}>`).join("");
      expect(plainText(marked)).toBe(pieces.map(([text]) => text).join(""));
    }),
    { seed: 4 },
  );
});
