import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { at, read, texts } from "./support.js";

const TITLE = "„Gruß“ – café €5";
const FILES = [`id,dc.title\n1,${TITLE}\n`, `{"id":"1","metadata":{"dc.title":[{"value":"${TITLE}"}]}}\n`];
const titles = ({ records }) => records.flatMap((item) => texts(item, "dc.title"));

test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"])(
  "%s needs no mark and no option",
  async (encoding) => {
    for (const text of FILES) {
      for (const addBOM of [true, false]) {
        const result = await read(iconv.encode(text, encoding, { addBOM }));
        expect([titles(result), result.warnings]).toEqual([[TITLE], []]);
      }
    }
  },
);

test.each(FILES)("Windows-1252 is the fallback, with a warning", async (text) => {
  const result = await read(iconv.encode(text, "windows-1252"));
  expect(titles(result)).toEqual([TITLE]);
  expect(result.warnings).toMatchObject([{ message: expect.stringContaining("--encoding") }]);
});

test("the fallback holds when the first such byte comes late, and names its line", async () => {
  const result = await read(iconv.encode(`id,dc.title\r\n${"1,Plain title\r\n".repeat(40_000)}2,Café`, "windows-1252"));
  expect(titles(result).at(-1)).toBe("Café");
  expect(result.warnings).toMatchObject([at(40_002, "Windows-1252")]);
});

test("a file that was pasted together from both reads right", async () => {
  const bytes = Buffer.concat([Buffer.from("id,dc.title\n1,Åberg 海\n"), Buffer.from("2,Núñez Peña\n", "latin1")]);
  expect(titles(await read(bytes))).toEqual(["Åberg 海", "Núñez Peña"]);
});

test.each(["utf-8", "utf-16le"])("no character or line end of %s is torn between chunks", async (encoding) => {
  const title = "é海😀";
  for (let shift = 0; shift < 13; shift++) {
    const text = `${" ".repeat(shift)}id,dc.title\r\n${`1,${title}\r\n`.repeat(20_000)}`;
    const result = await read(iconv.encode(text, encoding));
    expect([new Set(titles(result)), result.lines.at(-1), result.warnings]).toEqual([new Set([title]), 20_001, []]);
  }
});

test("the option names another encoding, but a byte-order mark beats it", async () => {
  const text = "id,dc.title\n1,Приливы\n";
  for (const bytes of [iconv.encode(text, "windows-1251"), Buffer.from(`\ufeff${text}`)]) {
    expect(titles(await read(bytes, { encoding: "windows-1251" }))).toEqual(["Приливы"]);
  }
});

test("bytes that the named encoding lacks are reported", async () => {
  const { warnings } = await read(Buffer.from("id,dc.title\n1,A\n2,Café au lait\n", "latin1"), { encoding: "utf-8" });
  expect(warnings).toMatchObject([at(3, "not valid utf-8")]);
});

test("a NUL in a cell is passed on", async () => {
  expect(titles(await read("id,dc.title\n1,A\0B\0\n"))).toEqual(["A\0B\0"]);
});
