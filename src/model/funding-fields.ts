// Where an item says who paid for it.
import { hintsIn } from "./field-hints.js";
import { memoise } from "./memoise.js";

/** The fields in which repositories keep grant numbers. */
export const GRANT_NUMBER_FIELDS: readonly string[] = [
  "oaire.awardNumber",
  "dc.relation.grantno",
  "dc.relation.grantNumber",
  "dc.relation.projectID",
];

/** Whether the orgunits that a field links to are funders, to judge by its name. */
export const isFunderField: (field: string) => boolean = memoise((field) => hintsIn(field).has("funding"), 1000);
