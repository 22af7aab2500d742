/** Whoever read our output has stopped, as `head` does. That is no failure. */
export class OutputClosed extends Error {}

// `write` gets each error in its callback. Without a listener, the same error would also end the process.
process.stdout.on("error", () => {});

/** Writes a result, and waits until it has been taken. */
export function write(text: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (error) reject(error.code === "EPIPE" ? new OutputClosed() : error);
      else resolve();
    });
  });
}

export function writeJson(value: unknown): Promise<void> {
  return write(`${JSON.stringify(value)}\n`);
}

export function writeJsonLines(values: readonly unknown[]): Promise<void> {
  return write(values.map((value) => `${JSON.stringify(value)}\n`).join(""));
}

/** A line to print, or false for one that does not apply. */
export type Line = string | false | undefined;

export function writeLines(lines: readonly Line[]): Promise<void> {
  return write(lines.map((line) => (typeof line === "string" ? `${printable(line)}\n` : "")).join(""));
}

const CLEAR_LINE = "\r\x1b[K";
const BAR_WIDTH = 30;
let shownPercent: number | undefined;

export function warn(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(message)}\n`);
}

/** Draws a progress bar, on a terminal only. */
export function showProgress(fraction: number): void {
  const percent = Math.floor(fraction * 100);
  if (!process.stderr.isTTY || percent === shownPercent) return;
  shownPercent = percent;
  process.stderr.write(`${CLEAR_LINE}[${"#".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH)}] ${percent}%`);
}

/** Stands in for the bar while the total is not known. */
export function showCount(count: number, label = "Records read"): void {
  if (!process.stderr.isTTY) return;
  shownPercent = Number.NaN;
  process.stderr.write(`${CLEAR_LINE}${label}: ${count}`);
}

export function clearProgress(): void {
  if (shownPercent !== undefined) process.stderr.write(CLEAR_LINE);
  shownPercent = undefined;
}

/** Messages quote users' text, which must not be able to steer a terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}
