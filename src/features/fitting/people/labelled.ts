import type { Item } from "../../../model/item.js";
import type { Policy } from "../../../model/policy.js";

/** Items, and for some of their authors, who they really are. */
export interface LabelledPeople {
  readonly name: string;
  readonly items: readonly Item[];
  /** The person, by `placeKey`. */
  readonly labels: ReadonlyMap<string, string>;
  /** The fields that name researchers. Without it, that is `dc.contributor.author` under the default rules. */
  readonly policy?: Policy;
  /** A staff list, whose rows have the person as their id. */
  readonly staff?: { readonly rows: readonly Item[]; readonly isLoadedFirst: boolean };
}

export const AUTHOR = "dc.contributor.author";
export const AFFILIATION = "oairecerif.author.affiliation";

export function placeKey(item: string, place: number, field: string = AUTHOR): string {
  return `${field} ${place} ${item}`;
}
