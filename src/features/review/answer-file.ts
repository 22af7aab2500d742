import { readFile } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { ConfigError, InputError, messageOf } from "../../model/errors.js";

/** Reads JSON Lines from a file, or with `-` from standard input. `places` names the line of each answer. */
export async function readAnswerFile(path: string): Promise<{ answers: unknown[]; places: string[] }> {
  const content = await (path === "-" ? text(process.stdin) : readFile(path, "utf8")).catch((cause: unknown) => {
    throw new ConfigError(`Cannot read ${path}: ${messageOf(cause)}`, { cause });
  });
  const lines = content
    .split("\n")
    .map((line, index) => ({ line: line.trim(), at: `${path === "-" ? "line " : `${path}:`}${index + 1}` }))
    .filter(({ line }) => line !== "");
  const answers = lines.map(({ line, at }): unknown => {
    try {
      return JSON.parse(line);
    } catch (cause) {
      throw new InputError([{ at, message: `The line is not JSON: ${messageOf(cause)}` }], { cause });
    }
  });
  return { answers, places: lines.map(({ at }) => at) };
}
