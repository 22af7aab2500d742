import type { Generated } from "kysely";

declare module "../../store/tables.js" {
  interface Tables {
    "cris.pruning": { only_row: Generated<boolean>; due_at: Generated<Date> };
  }
}
