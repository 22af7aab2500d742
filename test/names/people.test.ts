import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isFullerName } from "../../src/names/people/compare.js";
import { differByOneLetter, fitNames } from "../../src/names/people/fit.js";
import { shareIn, sketchOf } from "../../src/names/people/frequency-sketch.js";
import { parseName } from "../../src/names/people/name.js";
import { isGroupName, whyNoName } from "../../src/names/people/values.js";
import { written } from "../../src/names/people/written-name.js";

const fit = (a: string, b: string) => fitNames(parseName(a), parseName(b))?.kind;

const FITTING = [
  ["Quill, Ada", "Ada Quill", "same"],
  ["Quill, Ada", "QUILL ADA", "same"],
  ["Quill, Ada", "Ada QUILL", "same"],
  ["Quill, Ada", "Prof. Dr. Ada Quill", "same"],
  ["Quill, Ada", "Quill, Ada, PhD", "same"],
  ["Quill, Ada", "Quill, Ada, 1901-1980", "same"],
  ["Quill, Ada", "Quill, Ada (ed.)", "same"],
  ["Quill, Ed", "Ed Quill", "same"],
  ["Smith, J. K.", "Smith JK", "same"],
  ["Smith, J.K.", "JK Smith", "same"],
  ["Smith, J. R.", "Smith, JR", "same"],
  ["Smith, M. S.", "Smith MS", "same"],
  ["van der Tarn, Piet", "Tarn, Piet van der", "same"],
  ["van der Tarn, Piet", "Piet van der Tarn", "same"],
  ["Vandertarn, Piet", "van der Tarn, Piet", "same"],
  ["O'Quill, Ada", "O’Quill, Ada", "same"],
  ["Müller, Jürgen", "Mueller, Juergen", "same"],
  ["Müller, Jürgen", "Muller, Jurgen", "same"],
  ["Wang, Jing-Xiu", "Wang, Jingxiu", "same"],
  ["Lee, Jae Woo", "Jae-Woo Lee", "same"],
  ["Moss, Jing-Xiu", "Moss, Jingxiu", "same"],
  ["Tarn-Moss, Ada", "Ada Tarn Moss", "same"],
  ["王伟", "王, 伟", "same"],
  ["山田 太郎", "太郎 山田", "same"],
  ["حداد، سمير", "سمير حداد", "same"],
  ["Smith, John K.", "Smith JK", "fuller"],
  ["Smith, John", "Smith, John Kay", "fuller"],
  ["Moss, Jean-Pierre", "Moss, J.-P.", "fuller"],
  ["Moss, Thomas", "Moss, Th.", "fuller"],
  ["Wang, Jingxiu", "Wang, J. X.", "fuller"],
  ["Tarn, Piet", "van Tarn, Piet", "fuller"],
  ["Moss, Martin Luther, Jr.", "Martin Moss", "fuller"],
  ["Болотов, Иван Петрович", "Болотов И.П.", "fuller"],
  ["Jung, Carl Gustav", "Jung, Carl", "fuller"],
  ["Lee, Anna Maria", "Lee, Anna", "fuller"],
  ["Moss, Christopher", "Moss, Chris", "variant"],
  ["Long, Christopher", "Long, Chris", "variant"],
  ["Moss, William", "Moss, Bill", "variant"],
  ["Moss, Bob A.", "Moss, Rob", "variant"],
  ["Tarn-Moss, Ada", "Moss, Ada", "variant"],
  ["Moss, G. Elisa", "Moss, Elisa", "variant"],
  ["Tarn Moss, Ada", "Tarn, Ada", "variant"],
  ["Mueller, Ada", "Muller, Ada", "variant"],
  ["Quill, Ada", "Ada, Quill", "variant"],
] as const;

describe("fitting names", () => {
  test.each(FITTING)("%s and %s: %s", (a, b, kind) => {
    expect([fit(a, b), fit(b, a)]).toEqual([kind, kind]);
  });

  test.each(FITTING.filter(([, b]) => b !== "Ada, Quill"))("the index leads from %s to %s, and back", (a, b) => {
    const [ours, theirs] = [written(a).keys, written(b).keys];
    expect(ours.lookup.some((key) => theirs.index.includes(key))).toBe(true);
    expect(theirs.lookup.some((key) => ours.index.includes(key))).toBe(true);
    expect(ours.blocks.some((key) => theirs.blocks.includes(key))).toBe(true);
  });

  test.each([
    ["Smith, John", "Smith, Jane"],
    ["Smith, John A.", "Smith, John B."],
    ["Smith, J. K.", "Smith, K. J."],
    ["Moss, Daniel", "Moss, Daniela"],
    ["Li, Na", "Lin, A."],
    ["Xue, Wei", "Xu, Wei"],
    ["Wang, Jian", "Wang, Jian-Min"],
    ["Wang, Jian", "Wang, Jianguo"],
    ["Moss, Jian", "Moss, Jian-Min"],
    ["Moss, Bill", "Moss, Robert"],
    ["Moss, Alexander", "Moss, Alexandra"],
    ["Moss, Martin, Jr.", "Moss, Martin, Sr."],
    ["Moss, Ada, 1850-1920", "Moss, Ada, 1961-"],
    ["Moss", "Moss, Ada"],
    ["Tarn Moss, Ada", "Tarn Quill, Ada"],
    ["王伟", "王伟明"],
    ["Ice Study Group", "Group, I. S."],
  ])("%s is not %s", (a, b) => {
    expect([fit(a, b), fit(b, a)]).toEqual([undefined, undefined]);
  });

  test("a slip is one letter of a long word", () => {
    const slip = (a: string, b: string) => differByOneLetter(parseName(a), parseName(b));
    expect(slip("Carberry, Josiah", "Carbery, Josiah")).toBe(true);
    expect(slip("Carberry, Josiah", "Carberry, Joisah")).toBe(true);
    expect(slip("Moss, Otto", "Moss, Oto")).toBe(true);
    expect(slip("Li, Ming", "Li, Ping")).toBe(false);
    expect(slip("Li, Wei", "Lu, Wei")).toBe(false);
    expect(slip("Carberry, Josiah", "Carbery, Ada")).toBe(false);
  });
});

test("family names are as common as they are at home, in measured order", () => {
  const shares = ["Wang", "Virtanen", "Fenwick", "Quillfeather"].map(
    (name) => written(`${name}, A.`).commonness.family,
  );
  expect(shares).toEqual(shares.toSorted((a, b) => b - a));
  expect(new Set(shares).size).toBe(4);
  expect(written("Kaur, A.").commonness.family).toBeGreaterThan(0.001);
});

test("a sketch of frequencies never makes a name much rarer than it is", () => {
  const shares = fc.uniqueArray(fc.tuple(fc.string(), fc.integer({ min: 1, max: 10_000 })), {
    selector: ([name]) => name,
  });
  fc.assert(
    fc.property(shares, (counts) => {
      const sketch = sketchOf(counts.map(([name, count]) => [name, count / 1e5]));
      for (const [name, count] of counts) expect(shareIn(sketch, name)).toBeGreaterThan(count / 1e5 / 1.42);
    }),
    { seed: 5, numRuns: 5 },
  );
});

describe("values that are no name", () => {
  test.each([
    "et al.",
    "Anonymous",
    "[s.n.]",
    "N/A",
    "-",
    "2019",
    "ada@example.org",
    "Quill, Ada et al.",
    "Ada Quill and Piet van Tarn",
    "Quill, Ada and Moss, Ben",
    "Quill, Ada; Moss, Ben",
    "A. Quill, B.-C. Moss, and P. van Tarn",
    "A. Quill, B. Moss",
    "Quill A, Moss BC",
    "Quill, A., Moss, B.",
  ])("%s is skipped", (value) => {
    expect(whyNoName(value)).toMatch(/^the value /);
  });

  test.each([
    "Plato",
    "Na, Li",
    "Non, E.",
    "Council, Jane",
    "King, Martin Luther, Jr.",
    "Moss, Ada, Dr., 1901-1980",
    "Tarn Moss, Ada Maria",
    "Tarn Moss, A. B.",
    "Moss, G. Elisa",
    "王伟",
  ])("%s is a person", (value) => {
    expect([whyNoName(value), isGroupName(value)]).toEqual([undefined, false]);
  });

  test.each(["Ice Study Group", "Food and Agriculture Organization", "Friends of the Tarn", "北京大学"])(
    "%s is a group",
    (value) => {
      expect([whyNoName(value), isGroupName(value)]).toEqual([undefined, true]);
    },
  );
});

test.each([
  ["Smith, John A.", "Smith, J.", true],
  ["Smith, John K.", "Smith JK", true],
  ["Tarn Moss, Ada", "Tarn, Ada", true],
  ["Smith, J.", "Smith, John", false],
  ["Smith, John", "Smith, J. A.", false],
  ["Smith, Jonathan", "Smith, Jane", false],
  ["John Albert Smith", "Smith, John", false],
  ["Mueller, Ada", "Müller, Ada", false],
  ["Smith, John, Dr.", "Smith, John", false],
])("whether %s is fuller than %s: %s", (name, than, expected) => {
  expect(isFullerName(name, than)).toBe(expected);
});

describe("for any names", () => {
  const word = fc.constantFrom(..."Moss Müller Mueller Wang van Ada A. J. JK Jian Jian-Min Jr. , , 王".split(" "));
  const name = fc.array(word, { minLength: 1, maxLength: 4 }).map((words) => words.join(" "));
  const options = { seed: 3, numRuns: 2000 };

  test("the order of two does not matter, and neither is fuller than the other both ways", () => {
    fc.assert(
      fc.property(name, name, (a, b) => {
        expect(fit(a, b)).toBe(fit(b, a));
        expect(isFullerName(a, b) && isFullerName(b, a)).toBe(false);
      }),
      options,
    );
  });

  test("a plain name is read as it is with a second space in it", () => {
    const word = fc.constantFrom(..."Quill Van De Jr Ed Dr Md Ii Ng Th Council Team Li Ada".split(" "));
    fc.assert(
      fc.property(word, word, (family, given) => {
        expect(parseName(`${family}, ${given}`)).toEqual(parseName(`${family},  ${given}`));
      }),
      options,
    );
  });

  test("any text is the same as itself, and its blocks are among its index keys", () => {
    fc.assert(
      fc.property(fc.oneof(name, fc.string({ unit: "grapheme" })), (text) => {
        expect(fit(text, text)).toBe("same");
        expect(written(text).keys.index).toEqual(expect.arrayContaining([...written(text).keys.blocks]));
      }),
      options,
    );
  });
});
