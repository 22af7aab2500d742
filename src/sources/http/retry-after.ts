import type { HttpReply } from "../../plugin/source-context.js";

// A daily quota is the longest real reason to wait. Without this limit, one wrong header could block a source for good.
const LONGEST_MS = 24 * 60 * 60 * 1000;

/** The wait that a reply asks for, given in seconds or as a date. */
export function retryAfterMs(headers: HttpReply["headers"]): number | undefined {
  const text = String(headers["retry-after"] ?? "").trim();
  if (/^\d+(\.\d+)?$/.test(text)) return Math.min(Math.ceil(Number(text) * 1000), LONGEST_MS);
  const until = httpDate(text);
  if (until === undefined) return undefined;
  // Measured on the server's own clock, which may differ from ours by more than the wait.
  const now = httpDate(String(headers.date ?? "")) ?? Date.now();
  return Math.min(Math.max(until - now, 0), LONGEST_MS);
}

function httpDate(text: string): number | undefined {
  // Date.parse finds a date in almost anything, "-5" included.
  if (!/\d\d:\d\d:\d\d/.test(text)) return undefined;
  // The asctime form names no zone, and means GMT.
  const time = Date.parse(/:\d\d \d{4}$/.test(text) ? `${text} GMT` : text);
  return Number.isNaN(time) ? undefined : time;
}
