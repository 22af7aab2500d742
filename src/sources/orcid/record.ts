import { SourceError } from "../../model/errors.js";
import type { SourceContext } from "../../plugin/source-context.js";
import { textAt } from "../http/text-at.js";
import { fetchSection, isId } from "./request.js";

/** The record behind an iD, and the iD that it has now, which differs after a merge. Throws a `SourceError`. */
export async function fetchOrcidRecord(
  asked: string,
  context: SourceContext,
): Promise<{ id: string; record: unknown }> {
  const { id, reply } = await fetchSection(asked, "record", context);
  return { id, record: checkedRecord(id, reply.json()) };
}

function checkedRecord(id: string, record: unknown): unknown {
  const owner = textAt(record, "orcid-identifier", "path");
  if (!owner || !isId(owner)) {
    throw new SourceError("unavailable", `ORCID answered for ${id} with JSON that is not a record`);
  }
  // This is not treated as a merge: a faulty proxy that returns one record for every iD would join all researchers.
  if (owner !== id) {
    throw new SourceError("bad-request", `ORCID answered for ${id} with the record of ${owner}, but reported no merge`);
  }
  // A deactivated record's names are overwritten with this text.
  const blanked = textAt(record, "person", "name", "given-names", "value") === "Given Names Deactivated";
  if (blanked || textAt(record, "history", "deactivation-date", "value")) {
    throw new SourceError("not-found", `ORCID record ${id} has been deactivated`);
  }
  return record;
}
