import type { Generated } from "kysely";

declare module "../../store/tables.js" {
  interface Tables {
    "cris.repository": {
      id: Generated<number>;
      name: string;
      kind: string | null;
      url: string | null;
      cursor: string | null;
      run: number | null;
      started_at: Date | null;
      requested_at: Date | null;
      restart: Generated<boolean>;
      succeeded_at: Date | null;
      records: Generated<number>;
      failed_at: Date | null;
      cause: string | null;
    };
  }
}
