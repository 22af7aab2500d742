import type { Generated } from "kysely";
import type { Additions, Choice, EnrichmentState, Verdict } from "../../model/enrichment.js";
import type { ImportRecord } from "../../model/import-record.js";
import type { Jsonb } from "../../store/columns.js";

declare module "../../store/tables.js" {
  interface Tables {
    "cris.enrichment": {
      id: Generated<number>;
      item: number;
      identifier: string | null;
      record: Jsonb<ImportRecord | null>;
      chosen: Jsonb<Choice[] | null>;
      verdict: Verdict | null;
      decided_by: string | null;
      decided_at: Date | null;
      state: EnrichmentState | null;
      turn: number | null;
      additions: Jsonb<Additions | null>;
    };
  }
}
