import { randomUUID } from "node:crypto";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, inject } from "vitest";
import { readImportRecords } from "../../../src/formats/read/import-records.js";
import { type ReadOptions, readFile } from "../../../src/formats/read/read-file.js";

export const folder = mkdtempSync(join(inject("scratchFolder"), "files-"));

export const fixture = (name: string) => fileURLToPath(new URL(`../../fixtures/files/${name}`, import.meta.url));

/** The file has no extension, so only its content can reveal the format. */
export function save(content: string | Buffer) {
  const path = join(folder, randomUUID());
  writeFileSync(path, content);
  return path;
}

export async function readPath(path: string, options?: ReadOptions, reader = readFile) {
  const results = [];
  for await (const chunk of reader(path, options)) results.push(...chunk);
  const found = results.filter((result) => result.kind === "record");
  const records = found.map(({ record }) => record);
  return {
    records,
    ids: records.map((record) => record.id),
    lines: found.map(({ line }) => line),
    rejected: results.filter((result) => result.kind === "rejected"),
    warnings: results.filter((result) => result.kind === "warning"),
  };
}

export const read = (content: string | Buffer, options?: ReadOptions) => readPath(save(content), options);

export const readWorks = (content: string | Buffer, options?: ReadOptions) =>
  readPath(save(content), options, readImportRecords);

export const texts = (item, field: string) => item.metadata[field]?.map(({ value }) => value);

export const at = (line: number, message: RegExp | string = "") => ({ line, message: expect.stringMatching(message) });
