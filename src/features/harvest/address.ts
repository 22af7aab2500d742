import { createHash } from "node:crypto";

/** An address that may be shown: a user name, a password or a query may be a secret. */
export function shownAddress(url: string): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname.replace(/\/+$/, "");
}

/** The address stored with a cursor. Some OJS journals differ only in the query, which may be secret and so is hashed. */
export function storedAddress(url: string): string {
  const { search } = new URL(url);
  return shownAddress(url) + (search && `?${createHash("sha256").update(search).digest("hex").slice(0, 6)}`);
}
