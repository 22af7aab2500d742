import { createInterface } from "node:readline/promises";
import { warn } from "./output.js";

/** Answers a command's questions: with yes under `--yes`, by asking at a terminal, and otherwise with no. */
export function confirmer(yes: boolean | undefined, signal: AbortSignal): (question: string) => Promise<boolean> {
  return async (question) => {
    if (yes || !process.stdin.isTTY || process.stdin.readableEnded) return yes === true;
    warn(question);
    // Not in terminal mode, in which readline would swallow Ctrl-C.
    const lines = createInterface({ input: process.stdin, terminal: false, signal });
    process.stderr.write("[y/N] ");
    const { value = "" } = await lines[Symbol.asyncIterator]().next();
    lines.close();
    signal.throwIfAborted();
    return /^\s*y(es)?\s*$/i.test(value);
  };
}
