import { createHash } from "node:crypto";

/** An address that may be shown: a user name, a password or a query may be a secret. */
export function shownAddress(url: string): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname.replace(/\/+$/, "");
}

/** What a cursor belongs to. Only the query tells some of OJS's journals apart, so a hash of that is kept. */
export function storedAddress(url: string): string {
  const { search } = new URL(url);
  return shownAddress(url) + (search && `?${createHash("sha256").update(search).digest("hex").slice(0, 6)}`);
}
