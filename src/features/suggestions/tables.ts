import type { Generated } from "kysely";

declare module "../../store/tables.js" {
  interface Tables {
    "cris.upload": { id: Generated<string>; name: string; content: Buffer; expires_at: Date };
  }
}
