import fc from "fast-check";
import { expect, test } from "vitest";
import { EntryParser } from "../../../src/formats/read/bibtex/entry-parser.js";
import { decodeLatex } from "../../../src/formats/read/bibtex/latex.js";
import { parseNames } from "../../../src/formats/read/bibtex/names.js";
import { chunkSize, parse, seeded, startLines, textOf } from "./parse.js";
import { at } from "./support.js";

const entries = (text: string, size?: number) => parse(new EntryParser(), text, size);

const entry = fc.record({
  type: fc.constantFrom("article", "book", "online"),
  key: fc.stringMatching(/^[.a-z0-9][\w:./-]{0,8}(, ?[A-Z]\.2020)?$/),
  fields: fc.array(
    fc.tuple(
      fc.constantFrom("title", "author", "funding_text 1", "funding_text\u00a02", "orcid-numbers"),
      textOf("word", " ", "\n ", "{Braced}", "{a{b}}", ",", "=", "%", "#", "a@b.example", ")", "é", '{\\"u}'),
    ),
    { minLength: 1, maxLength: 4 },
  ),
});
const layout = fc.record({
  gap: fc.constantFrom("", " ", "\n  "),
  tail: fc.constantFrom("", ",", ",\n"),
  keyTail: fc.constantFrom("", " "),
  quotes: fc.constantFrom("{}", '""'),
  brackets: fc.constantFrom("{}", "()"),
});
const write = ({ type, key, fields }, { gap, tail, keyTail, quotes, brackets }) =>
  `@${type.toUpperCase()}${brackets[0]}${key}${keyTail},${fields
    .map(([name, value]) => `${gap}${name} = ${quotes[0]}${value}${quotes[1]}`)
    .join(",")}${tail}${brackets[1]}\n`;
const library = fc.array(entry, { minLength: 1, maxLength: 6 });

test("entries come back as written, with their lines, in any layout and chunking", async () => {
  await fc.assert(
    fc.asyncProperty(library, layout, chunkSize, async (list, style, size) => {
      const texts = list.map((one) => write(one, style));
      const expected = { records: list, lines: startLines(texts), rejected: [], warnings: [] };
      expect(await entries(texts.join(""), size)).toEqual(expected);
    }),
    seeded,
  );
});

test("an entry that is cut anywhere costs only itself", async () => {
  await fc.assert(
    fc.asyncProperty(library, layout, fc.nat(), fc.nat(), chunkSize, async (list, style, which, cut, size) => {
      const texts = list.map((one) => write(one, { ...style, brackets: "{}" }));
      const broken = which % list.length;
      const body = texts[broken].indexOf("{") + 1;
      texts[broken] = `${texts[broken].slice(0, body + (cut % (texts[broken].length - body - 1)))}\n`;
      expect(await entries(texts.join(""), size)).toMatchObject({
        records: list.toSpliced(broken, 1),
        rejected: [at(startLines(texts)[broken])],
      });
    }),
    seeded,
  );
});

test("any text reads the same in pieces as whole, and decodes to one trimmed line", async () => {
  const marks = [...'{}()"\\$^_~%#,= \n', "@misc{", "\n@string{", "@comment{", "a", " and ", "\\'", "\\frac", "\\url"];
  await fc.assert(
    fc.asyncProperty(textOf(...marks), chunkSize, async (text, size) => {
      expect(await entries(text.repeat(12), size)).toEqual(await entries(text.repeat(12)));
      for (const plain of [decodeLatex(text), ...parseNames(text)]) expect(plain).not.toMatch(/^\s|\s$|\n/);
    }),
    seeded,
  );
});

test("strings are expanded and joined; comments and preambles are no entries", async () => {
  const { records, warnings, rejected } = await entries(`Mail ann@example.org about this file.
    @preamble{"\\newcommand{\\noop}[1]{}"}
    @String{JT = "Journal of " # {Tides}}
    % @article{old, title = {Old}}
    @comment{
    @article{older, title = {Older}}
    }
    @article{new, % checked
      journal = jt # ", B", month = mar, year = 2020
      publisher = acme, note = {Open \\{ brace}}`);
  expect(records.map(({ fields }) => Object.fromEntries(fields))).toEqual([
    { journal: "Journal of Tides, B", month: "mar", year: "2020", publisher: "acme", note: "Open \\{ brace" },
  ]);
  expect({ warnings, rejected }).toEqual({ warnings: [expect.objectContaining(at(8, '"acme"'))], rejected: [] });
});

test.each([
  ["@misc{a, title = {Tides}}, year = {2020}}", "closes it too early"],
  ["@misc{a, title = {Tides, year = {2020}}", "closing brace is missing"],
  ['@misc{a, title = "Tides}', "title opens a quote"],
  ["@misc{a, title = {Tides}, year {2020}}", "after title"],
  ["misc{a,\n title = {Tides},\n year = {2020}}", "belong to no entry"],
])("%s is rejected once, with the cause", async (text, cause) => {
  expect(await entries(`${text}\n@misc{b, title = {Next}}`)).toMatchObject({
    records: [{ key: "b" }],
    rejected: [{ message: expect.stringContaining(cause) }],
  });
});

test("strings that double each other stop growing", async () => {
  const { rejected } = await entries(`@string{a = "text"}\n${"@string{a = a # a}\n".repeat(40)}`);
  expect(rejected[0].message).toContain("64 KiB");
});

test.each([
  ['\\"A{\\"o}\\"{u}{\\ss} \\c{c}\\v s {\\o}{\\L} \\\'{\\i} \\k{a}\\H{o}', "Äöüß çš øŁ í ąő"],
  ["Nguy\\~{\\^e}n", "Nguyễn"],
  ["{{DNA}} in \\emph{Zostera} and {\\it Ulva}", "DNA in Zostera and Ulva"],
  ["CO$_2$, H\\textsubscript{2}O, m$^{-2}$ at 5$^\\circ$C, $T_c$", "CO₂, H₂O, m⁻² at 5°C, Tc"],
  ["$\\alpha$-helix, $\\sim$10 $\\mu$m, $p<0.05$", "α-helix, ∼10 μm, p<0.05"],
  ["50% of cases < 3 cost $5 to $10, or 7\\% \\& more", "50% of cases < 3 cost $5 to $10, or 7% & more"],
  ["``Tides''---1990--95, Fig.~2, ~5 m", "“Tides”—1990–95, Fig. 2, ~5 m"],
  [
    "\\LaTeX{} at \\url{http://example.org/~a--b} or \\href{http://x.example}{here}",
    "LaTeX at http://example.org/~a--b or here",
  ],
])("LaTeX %s", (latex, plain) => expect(decodeLatex(latex)).toBe(plain));

test.each([
  ['M{\\"u}ller, J. and {Ice Study Group} and van der Berg, A.', ["Müller, J.", "Ice Study Group", "van der Berg, A."]],
  ["{Salt and Sand, Inc.} AND\n Ann\n Abel and others", ["Salt and Sand, Inc.", "Abel, Ann"]],
  [
    "Ann van der Berg and B.~C. {Da Costa} and \\'Emile Fran\\c cois",
    ["van der Berg, Ann", "Da Costa, B. C.", "François, Émile"],
  ],
  ["Abel, Jr., Bo and Abel, C., III and Dan Abel Jr.", ["Abel, Bo, Jr.", "Abel, C., III", "Abel, Dan, Jr."]],
  ["family=Berg, given=Ann, prefix=van der, useprefix=true", ["van der Berg, Ann"]],
  ["{Abel, Ann and Berg, Bo}", ["Abel, Ann", "Berg, Bo"]],
  ["{Tide and Wave Office}", ["Tide and Wave Office"]],
  [
    "The Tide Collaboration and World Ice Organization and 山田 花子",
    ["The Tide Collaboration", "World Ice Organization", "山田 花子"],
  ],
  ["Ann Abel 0002 and Bo Berg", ["Abel, Ann", "Berg, Bo"]],
  ["Abel A.B. and Sandberg", ["Abel, A.B.", "Sandberg"]],
  ["Smith AB and van der Berg B and Cole C-D Jr", ["Smith, A. B.", "van der Berg, B.", "Cole, C.-D., Jr"]],
  ['M{\\"u}ller JKL and Berg B C and Cole C. D.', ["Müller, J. K. L.", "Berg, B. C.", "Cole, C. D."]],
  ["Smith AB and Berg MA and Cole JAM", ["Smith, A. B.", "Berg, M. A.", "Cole, J. A. M."]],
  ["Wei LI and Xiaoming WU and Jun MA and Jean ROY", ["LI, Wei", "WU, Xiaoming", "MA, Jun", "ROY, Jean"]],
  ["Smith AB and Wei LI and Paul KUHN and Marsh AG", ["Smith, A. B.", "LI, Wei", "KUHN, Paul", "Marsh AG"]],
  ["Berg MA and Ann Abel", ["Berg MA", "Abel, Ann"]],
  ["{Marsh AB} and Ann {OZ} and A. NG", ["Marsh AB", "OZ, Ann", "NG, A."]],
])("names %s", (latex, names) => expect(parseNames(latex)).toEqual(names));

test.each([
  ["Abel, Ann; Berg, Bo;", ["Abel, Ann", "Berg, Bo"]],
  ["Ann Abel; {Salt; Sand} and Bo Berg; et al.", ["Abel, Ann", "Salt; Sand", "Berg, Bo"]],
  ["Abel, Ann; Smith \\& Sons", ["Abel, Ann", "Smith & Sons"]],
  ["Abel, A.; Berg, B.; \\& Cole, C.", ["Abel, A.", "Berg, B.", "Cole, C."]],
  ["Abel, Ann \\& van der Berg, Bo", ["Abel, Ann", "van der Berg, Bo"]],
  ['M{\\"u}ller, A. B., Berg, B., \\& Cole, C.', ["Müller, A. B.", "Berg, B.", "Cole, C."]],
  ["A. Abel, Bo C. Berg & C.~Cole", ["Abel, A.", "Berg, Bo C.", "Cole, C."]],
  ["Abel, Ann|Berg, Bo", ["Abel, Ann", "Berg, Bo"]],
  ['M{\\"u}ller, Ann / Berg, Bo', ["Müller, Ann", "Berg, Bo"]],
  ["Ann B. Abel, Bo C. Berg", ["Abel, Ann B.", "Berg, Bo C."]],
  ["Abel AB, Berg BC, Cole C", ["Abel, A. B.", "Berg, B. C.", "Cole, C."]],
])("names divided without `and`: %s", (latex, names) => expect(parseNames(latex)).toEqual(names));

test.each([
  "{Smith \\& Sons}",
  "{Abel, A. \\& Berg, B.}",
  "John Wiley \\& Sons",
  "J. P. Marsh \\& Co.",
  "AT\\&T",
  "Marine Biology \\& Ocean Science",
  "Marsh, Reed \\& Sedge",
  "Marsh, Reed \\& Sedge, LLP",
  "Marsh, Reed \\& Sedge, Inc.",
  "Salt \\&amp; Sand",
  "Abel, A.\\;B.",
  "{Salt | Sand}",
  "Tide Office / Survey Department",
  "García López, Juan C.",
  "Abel Jr., Bo C.",
  "St. Clair, Ann B.",
  "Abel II, Bo C.",
  "DA CRUZ, ANA M.",
  "Souza Lima, Ana C. Borges",
  "Ann B. Abel, MD PhD",
  "{Salt Marsh / Sand Dune}",
])("%s stays one name", (latex) => expect(parseNames(latex)).toEqual([decodeLatex(latex)]));
