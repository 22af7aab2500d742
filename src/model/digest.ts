import { hash } from "node:crypto";

/** Short, and for noticing changes only. */
export function digest(text: string): string {
  return hash("sha1", text, "base64url").slice(0, 16);
}
