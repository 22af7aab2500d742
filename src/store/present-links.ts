import type { Link, LinkPart } from "../model/entity.js";
import { confidenceOf, outcomeOf, type StoredLink } from "../model/stored/link.js";
import type { Db } from "./database.js";
import { readMergeDecisions } from "./decisions.js";

export interface LinkRow
  extends Pick<StoredLink, "field" | "place" | "part" | "whole" | "value" | "basis" | "reason" | "remarks"> {
  readonly repository: string;
  readonly externalId: string;
  readonly entity: string | null;
  readonly home: string | null;
}

/** One link for each row, as users see it. A merge rewrites no link, so the reason for it is added here. */
export async function presentLinks(db: Db, rows: readonly LinkRow[]): Promise<Link[]> {
  const merges = await readMergeDecisions(db, [
    ...new Set(rows.flatMap(({ entity, home }) => (home && home !== entity ? home : []))),
  ]);
  return rows.map(({ repository, externalId, field, place, value, entity, home, basis, reason, remarks }) => {
    const merge = home && home !== entity ? merges.get(home) : undefined;
    const merged =
      merge &&
      (merge.author
        ? `then merged by ${merge.author} (decision ${merge.id})`
        : `then merged (decision ${merge.id}): ${merge.reason}`);
    return {
      repository,
      item: externalId,
      field,
      place,
      value,
      entity,
      entities: entity ? [entity] : [],
      confidence: confidenceOf(merge && !merge.author && !merge.certain ? "evidence" : basis),
      outcome: outcomeOf(basis),
      reason: merged || remarks ? [reason, merged, remarks].filter(Boolean).join("; ") : reason,
    };
  });
}

/** The one link of a divided value, made from those of its parts. */
export function joinParts(whole: string, links: readonly [Link, ...Link[]]): Link {
  const parts = links.map(
    ({ value, entity, confidence, outcome, reason }): LinkPart => ({ value, entity, confidence, outcome, reason }),
  );
  const reasons = parts.map(({ value, reason }) => `"${value}" (${reason})`);
  return {
    ...(links.find(({ entity }) => entity) ?? links[0]),
    value: whole,
    entities: [...new Set(links.flatMap(({ entities }) => entities))],
    reason: `divided into ${reasons.slice(0, -1).join(", ")} and ${reasons.at(-1)}`,
    parts,
  };
}
