import { parseAuthority } from "../../model/authority.js";
import type { Additions } from "../../model/enrichment.js";
import { schemeLabel } from "../../model/identifiers.js";
import { identifierKey } from "../../model/keys.js";
import { hasText } from "../../model/metadata.js";
import { positionOf } from "../../model/stored/link.js";
import type { Mention } from "./mention.js";

/**
 * Adds to each mention the identifier that enrichment found for it, and a remark that names the record. A value that
 * has an authority of its own, such as the repository's key, keeps that too.
 */
export function withGains(mentions: readonly Mention[], applied: readonly Additions[]): readonly Mention[] {
  if (applied.length === 0) return mentions;
  const byPosition = new Map(mentions.map((mention) => [positionOf(mention), mention]));
  const amend = (field: string, place: number, remark: string, gained?: string): void => {
    const position = positionOf({ field, place, part: 0 });
    const mention = byPosition.get(position);
    // If several records give a value an identifier, the first one counts. A divided value gets none.
    if (!mention || (gained && (mention.gained || mention.whole !== null))) return;
    byPosition.set(position, {
      ...mention,
      remarks: mention.remarks ? `${mention.remarks}; ${remark}` : remark,
      ...(gained && { gained, identifiers: [...new Set([...mention.identifiers, gained])] }),
    });
  };
  for (const { source, values, identifiers } of applied) {
    for (const { field, place } of values.filter(hasText)) amend(field, place, `the value is from ${source}`);
    for (const { field, place, value, authority } of identifiers) {
      const { identifier } = parseAuthority({ value, authority });
      if (!identifier) continue;
      amend(
        field,
        place,
        `${source} gives the ${schemeLabel(identifier.scheme)} ${identifier.id}`,
        identifierKey(identifier),
      );
    }
  }
  return [...byPosition.values()];
}
