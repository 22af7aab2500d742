import { DSPACE_TYPE, describedType } from "../../model/entity-item.js";
import { type Item, isArchived } from "../../model/item.js";
import { firstText } from "../../model/metadata.js";

const NO_OUTPUT = /^(Funding|Equipment|Event|JournalVolume|JournalIssue)$/i;

/** In DSpace a person, a grant or a piece of equipment is an item too, but it is no research output. */
export function isPublicOutput(item: Item): boolean {
  const type = firstText(item.metadata, DSPACE_TYPE) ?? "";
  return isArchived(item) && item.discoverable !== false && !NO_OUTPUT.test(type) && describedType(item) === undefined;
}
