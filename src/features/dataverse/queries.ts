import type { Db } from "../../store/database.js";
import { NOW } from "../../store/time.js";

export interface MappingKey {
  readonly scheme: string;
  readonly format: string;
}

export interface StoredMapping extends MappingKey {
  readonly yaml: Buffer;
}

/** The registered mappings of one scheme, or of all schemes. */
export function readMappings(db: Db, scheme?: string): Promise<StoredMapping[]> {
  const all = db.selectFrom("cris.dataverse_mapping").select(["scheme", "format", "yaml"]);
  return (scheme === undefined ? all : all.where("scheme", "=", scheme)).orderBy("scheme").orderBy("format").execute();
}

/** False when the scheme has a mapping for that format already. */
export async function insertMapping(db: Db, mapping: StoredMapping): Promise<boolean> {
  const { numInsertedOrUpdatedRows } = await db
    .insertInto("cris.dataverse_mapping")
    .values(mapping)
    .onConflict((conflict) => conflict.doNothing())
    .executeTakeFirstOrThrow();
  return numInsertedOrUpdatedRows === 1n;
}

export async function writeMapping(db: Db, mapping: StoredMapping): Promise<void> {
  await db
    .insertInto("cris.dataverse_mapping")
    .values(mapping)
    .onConflict((conflict) =>
      conflict.columns(["scheme", "format"]).doUpdateSet({ yaml: mapping.yaml, changed_at: NOW }),
    )
    .execute();
}

export async function deleteMapping(db: Db, { scheme, format }: MappingKey): Promise<void> {
  await db.deleteFrom("cris.dataverse_mapping").where("scheme", "=", scheme).where("format", "=", format).execute();
}
