import type { Generated } from "kysely";
import type { RecordKind } from "../../formats/write/cerif/record.js";

declare module "../../store/tables.js" {
  interface Tables {
    "cris.oai_progress": {
      only_row: Generated<boolean>;
      change_set: Generated<number>;
      work_revision: Generated<number>;
      day: Generated<string>;
      settings: Generated<string>;
    };
    "cris.oai_edition": { id: number; datestamp: Date };
    "cris.oai_record": {
      subject: string;
      kind: RecordKind;
      prefix: string;
      is_work: boolean;
      edition: number;
      metadata: string | null;
    };
    "cris.oai_subject": { id: string; head: string | null; embeds: string[] };
  }
}
