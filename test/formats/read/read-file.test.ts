import { execFileSync } from "node:child_process";
import { createReadStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { readFile } from "../../../src/formats/read/read-file.js";
import { at, fixture, folder, read, readPath, save } from "./support.js";
import { inlineRows, workbook } from "./workbook.js";

test.each([
  ["a missing file", join(folder, "missing"), "no such file"],
  ["a folder", folder, "folder"],
  ["an old workbook", save(Buffer.from("d0cf11e0a1b11ae1", "hex")), "save it as plain .xlsx"],
  ["a PDF", save("%PDF-1.7\n"), "PDF"],
  ["a picture", save(Buffer.from("89504e470d0a1a0a0000000d", "hex")), "unknown format"],
  ["a table of other columns", save("Title,Site\nTides,www.example.org\n"), "begins: Title,Site"],
  ["a table that only mentions a field", save("item,field,place,value\n1,dc.creator,0,Abel\n"), "unknown format"],
])("%s is refused by name", async (_name, path, cause) => {
  await expect(readPath(path)).rejects.toMatchObject({
    name: "InputError",
    faults: [{ at: path, message: expect.stringContaining(cause) }],
  });
});

test.each([{ format: "doc" }, { encoding: "klingon" }, { valueSeparator: "" }])(
  "%j is a wrong call",
  async (options) => {
    await expect(readPath(fixture("items.csv"), options)).rejects.toMatchObject({ name: "ConfigError" });
  },
);

test("a named format is not second-guessed", async () => {
  await expect(readPath(fixture("events.jsonl"), { format: "CSV" })).rejects.toThrow("no header");
});

test("an empty file is only worth a warning", async () => {
  expect(await read("\ufeff\n")).toMatchObject({ records: [], rejected: [], warnings: [at(1, "empty")] });
});

test("a dash reads standard input, twice over if ids need it", async () => {
  const stdin = vi.spyOn(process, "stdin", "get").mockReturnValue(createReadStream(fixture("items.csv")));
  onTestFinished(() => stdin.mockRestore());
  expect(await readPath("-")).toEqual(await readPath(fixture("items.csv")));
});

test.skipIf(process.platform === "win32")("a workbook may come through a named pipe", async () => {
  const pipe = join(folder, "pipe");
  execFileSync("mkfifo", [pipe]);
  const bytes = workbook({ Items: inlineRows(["id", "dc.title"], ["1", "A"]) });
  const [{ ids }] = await Promise.all([readPath(pipe), writeFile(pipe, bytes)]);
  expect(ids).toEqual(["1"]);
});

test("a large array is handed over while it is read, and progress only rises", async () => {
  const items = Array.from({ length: 30_000 }, (_, n) => ({ handle: `123/${n}`, metadata: {} }));
  const fractions = [0];
  const chunks = [];
  for await (const { length } of readFile(save(JSON.stringify(items)), {
    onProgress: (done) => fractions.push(done),
  })) {
    chunks.push({ length, progress: fractions.at(-1) });
  }
  expect(chunks[0].progress).toBeLessThan(0.5);
  expect(chunks.reduce((sum, { length }) => sum + length, 0)).toBe(30_000);
  expect(fractions).toEqual(fractions.toSorted((one, other) => one - other));
  expect(fractions.at(-1)).toBe(1);
});
