import fc from "fast-check";
import { parseChunks } from "../../../src/formats/read/text/parse-chunks.js";

export const seeded = { seed: 20_260_214, numRuns: 150 };

export const chunkSize = fc.integer({ min: 1, max: 400 });

/** Feeds a parser in pieces of `size` characters, so that every boundary falls somewhere awkward. */
export async function parse(parser, text: string, size = text.length) {
  const pieces = Array.from({ length: Math.ceil(text.length / size) }, (_, n) => text.slice(n * size, (n + 1) * size));
  const results = [];
  for await (const chunk of parseChunks(pieces, parser)) results.push(...chunk);
  const found = results.filter(({ kind }) => kind === "record");
  return {
    records: found.map(({ record }) => record),
    lines: found.map(({ line }) => line),
    rejected: results.filter(({ kind }) => kind === "rejected"),
    warnings: results.filter(({ kind }) => kind === "warning"),
  };
}

/** The line on which each text begins when they are joined as they are. */
export function startLines(texts: string[], first = 1) {
  return texts.map((_, n) => first - 1 + texts.slice(0, n).join("").split("\n").length);
}

export const textOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 40 }).map((chosen) => chosen.join(""));
