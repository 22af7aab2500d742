import { DSPACE_TYPE, describedType } from "./entity-item.js";
import { type Item, isArchived } from "./item.js";
import { firstText } from "./metadata.js";

/** One publication, with the items that describe it. */
export interface Work {
  readonly id: string;
  readonly title: string | null;
  readonly year: number | null;
  /** A label of COAR's resource types, such as "Journal article". */
  readonly type: string;
  readonly doi: string | null;
  /** The leading item comes first. */
  readonly items: readonly WorkItem[];
}

export interface WorkItem {
  readonly repository: string;
  readonly item: string;
  readonly preprint: boolean;
  /** Why it belongs to the work. Null for the item that came first, and for the public, who may not see the others. */
  readonly reason: string | null;
}

const NO_OUTPUT = /^(Funding|Equipment|Event|JournalVolume|JournalIssue)$/i;

/** In DSpace a person, a grant or a piece of equipment is an item too, but it is no research output and has no work. */
export function isOutput(item: Item): boolean {
  const type = firstText(item.metadata, DSPACE_TYPE) ?? "";
  return isArchived(item) && !NO_OUTPUT.test(type) && describedType(item) === undefined;
}

export function isPublicOutput(item: Item): boolean {
  return item.discoverable !== false && isOutput(item);
}
