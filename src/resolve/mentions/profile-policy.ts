import { parseAuthority } from "../../model/authority.js";
import type { Item } from "../../model/item.js";
import { valuesOf } from "../../model/metadata.js";
import type { CreateMode, FieldPolicy, Policy } from "../../model/policy.js";
import { PARENT } from "./mention.js";

const MOST_CAUTIOUS_FIRST: readonly CreateMode[] = [false, "review", true];

/**
 * The rules for a source's profile. Its `parent` with a ROR key is linked even when no field has that name. A profile
 * serves all orgunit fields at once, so the one that creates least decides.
 */
export function profilePolicy({ metadata }: Item, policy: Policy): Policy {
  const hasParent = valuesOf(metadata, PARENT).some((value) => parseAuthority(value).identifier?.scheme === "ror");
  if (!hasParent || policy.has(PARENT)) return policy;
  const fields = [...policy.values()].filter(({ entity }) => entity === "orgunit");
  const [rules] = MOST_CAUTIOUS_FIRST.flatMap((mode) => fields.filter(({ create }) => create === mode));
  if (!rules) return policy;
  const own: FieldPolicy = {
    ...rules,
    level: "institution",
    requireAuthority: true,
    identifiers: {},
    mapping: {},
    metrics: {},
  };
  return new Map([...policy, [PARENT, own]]);
}
