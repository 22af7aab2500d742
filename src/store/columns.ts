import type { ColumnType } from "kysely";

/** A `json` column is read as its text, and a `jsonb` column as its value. Both are written as text. */
export type Jsonb<Value> = ColumnType<Value, string | undefined | Extract<Value, null>, string | Extract<Value, null>>;
