import type { Db } from "./database.js";
import { NOW } from "./time.js";

export async function readSettings(db: Db): Promise<Record<string, unknown>> {
  const rows = await db.selectFrom("cris.setting").select(["key", "value"]).execute();
  return Object.fromEntries(rows.map(({ key, value }) => [key, value]));
}

export async function writeSetting(db: Db, key: string, value: unknown): Promise<void> {
  const json = JSON.stringify(value);
  await db
    .insertInto("cris.setting")
    .values({ key, value: json })
    .onConflict((conflict) => conflict.column("key").doUpdateSet({ value: json, changed_at: NOW }))
    .execute();
}

export async function deleteSetting(db: Db, key: string): Promise<void> {
  await db.deleteFrom("cris.setting").where("key", "=", key).execute();
}
