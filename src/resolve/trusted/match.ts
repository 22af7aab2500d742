import { isRecordKey } from "../../model/keys.js";
import type { Candidates } from "../matching/candidates.js";
import type { Verdict } from "../matching/verdict.js";
import type { Mention } from "../mentions/mention.js";
import { matchBareUnit } from "./units.js";

/** Whether a mention or alias comes from a list's row or an entity item, and names the entity that this describes. */
export function isTrusted({ identifiers }: Pick<Mention, "identifiers">): boolean {
  return identifiers.some(isRecordKey);
}

/** Tries trusted units after the matcher has found nothing. Returns a match, or a better reason for none. */
export function matchTrustedName(mention: Mention, known: Candidates): Verdict | undefined {
  return mention.policy.entity === "orgunit" && !isTrusted(mention) ? matchBareUnit(mention, known) : undefined;
}
