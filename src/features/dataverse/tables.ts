import type { Generated } from "kysely";

declare module "../../store/tables.js" {
  interface Tables {
    "cris.dataverse_mapping": { scheme: string; format: string; yaml: Buffer; changed_at: Generated<Date> };
  }
}
