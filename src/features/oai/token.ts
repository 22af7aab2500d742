// A resumption token holds the whole request and the last record sent. The server keeps nothing, so a token never expires.
import { RECORD_KINDS } from "../../formats/write/cerif/record.js";
import { isUuid } from "../../model/authority.js";
import { FORMATS, SETS } from "./offer.js";
import type { Selection, ServedRecord } from "./read-records.js";
import { ProtocolError } from "./request.js";

/** Needs no escaping in a URL, which some harvesters forget. `from` is left out, since the last record is past it. */
export function writeToken({ prefix, set, until }: Selection, { edition, subject, kind }: ServedRecord): string {
  return [prefix, set?.spec, until?.getTime(), edition, subject, kind].join(".");
}

export function readToken(token: string): Selection {
  const [, prefix = "", spec, until, edition, subject = "", name] =
    /^(\w+)\.(\w*)\.(\d{0,15})\.(\d{1,15})\.([\da-f-]+)\.(\w+)$/.exec(token) ?? [];
  const set = SETS.find((one) => one.spec === spec);
  const kind = RECORD_KINDS.find((one) => one === name);
  if (!kind || !isUuid(subject) || (spec && !set) || !FORMATS.some((format) => format.prefix === prefix))
    throw badToken();
  const after = { edition: Number(edition), subject, kind };
  return { prefix, set, until: until ? new Date(Number(until)) : undefined, after };
}

export function badToken(): ProtocolError {
  return new ProtocolError("badResumptionToken", "This endpoint has given no such resumptionToken.");
}
