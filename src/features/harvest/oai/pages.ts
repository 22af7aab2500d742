import { createHash } from "node:crypto";
import { SourceError } from "../../../model/errors.js";
import type { Provider, Reply } from "./provider.js";

/** A list's replies from `first` to its end. Each is asked for only when the one before has been dealt with. */
export async function* pagesFrom(
  provider: Provider,
  verb: "ListRecords" | "ListIdentifiers",
  first: Reply,
): AsyncIterable<Reply> {
  const seen = new Set<string>();
  for (let reply = first; ; reply = await provider.ask(verb, { resumptionToken: reply.token })) {
    // A repeated token does not prove a loop: a repository that scrolls an index gives the same one for every page.
    const print = createHash("sha256").update(`${reply.token} ${reply.elements[0]}`).digest("base64");
    if (seen.has(print)) throw new SourceError("bad-request", `The resumption tokens of ${verb} go round in a circle`);
    seen.add(print);
    yield reply;
    if (reply.token === undefined) return;
  }
}
