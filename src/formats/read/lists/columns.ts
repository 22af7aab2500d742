import { IDENTIFIER_FIELDS, PROPERTY_NAMES } from "../../../model/entity-item.js";
import { readTable } from "../../../model/tables.js";
import { fold } from "../../../model/text.js";

export const ID = "id";
export const NAME = "dc.title";

/** The columns from which posts.ts makes a researcher's posts. */
export const UNIT_CODE = "cris.post.unit";
export const POST_DATES: readonly string[] = ["cris.post.start", "cris.post.end", "cris.post.hired", "cris.post.left"];

/** A list needs one of these. */
export const NAMING: readonly string[] = [NAME, "person.familyName", "organization.legalName"];

const HEADERS = readTable("columns/lists", /^\S+ \S+$/).map(({ label, entries }) => {
  const [type = "", field = ""] = label.split(" ");
  return { type, fields: entries.map((header) => [fold(header), field] as const) };
});

const DSPACE_FIELDS = [
  NAME,
  "organization.legalName",
  ...Object.keys(IDENTIFIER_FIELDS),
  ...Object.keys(PROPERTY_NAMES),
];

/** Says which field a header stands for in a list of one type, if it is known. */
export function fieldFinder(type: string): (header: string) => string | undefined {
  const own = type !== "any" && HEADERS.some((row) => row.type === type) ? type : "other";
  const fields = new Map([
    ...DSPACE_FIELDS.map((field) => [fold(field), field] as const),
    ...HEADERS.flatMap((row) => (row.type === "any" || row.type === own ? row.fields : [])),
  ]);
  return (header) => fields.get(fold(header.replace(/\[[\w-]*\]$/, "")));
}
