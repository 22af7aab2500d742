import type { Generated } from "kysely";

declare module "../../store/tables.js" {
  interface Tables {
    "cris.webhook": { name: string; cursor: Generated<string>; leased_until: Generated<Date> };
  }
}
