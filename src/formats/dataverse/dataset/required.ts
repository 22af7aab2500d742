import type { Blocks } from "../blocks/block.js";
import type { Warn } from "../column.js";
import type { Dataset } from "./fields.js";

const MOST_PLACES = 20;

/** Gives the installation's address to each contact that has none, since Dataverse takes no contact without one. */
export function addContactEmail({ compounds }: Dataset, { fields }: Blocks, address: string, isWhole: boolean): void {
  const [contact, email] = [fields.get("datasetContact"), fields.get("datasetContactEmail")];
  if (!contact || !email) return;
  if (isWhole && !compounds.has(contact)) compounds.set(contact, [new Map()]);
  for (const row of compounds.get(contact) ?? []) if (!row.has(email)) row.set(email, [address]);
}

/** Warns of missing required fields. An edit only adds to a dataset, so only its compounds must be complete. */
export function reportMissing({ plain, compounds }: Dataset, { fields }: Blocks, isWhole: boolean, warn: Warn): void {
  // Every dataset has the citation block. Whether it has another is up to its collection.
  const used = new Set(["citation", ...[...plain.keys(), ...compounds.keys()].map(({ block }) => block)]);
  for (const field of isWhole ? fields.values() : []) {
    const isNeeded = field.required && !field.parent && used.has(field.block);
    if (isNeeded && !plain.has(field) && !compounds.has(field)) warn(`${field.name}: is required, but missing`);
  }
  for (const [compound, rows] of compounds) {
    for (const child of compound.children.filter(({ required }) => required)) {
      const places = rows.flatMap((row, at) => (row.has(child) ? [] : at + 1));
      const listed = places.slice(0, MOST_PLACES).join(", ") + (places.length > MOST_PLACES ? " and more" : "");
      if (listed) warn(`${child.name}: is required, but missing from ${compound.name} ${listed}`);
    }
  }
}
