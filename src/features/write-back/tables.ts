import type { ColumnType, Generated } from "kysely";
import type { FieldTexts, WrittenItem } from "../../model/write-back.js";
import type { Jsonb } from "../../store/columns.js";

export type JobKind = "entity" | "item";

declare module "../../store/tables.js" {
  interface Tables {
    "cris.write_back": {
      id: Generated<number>;
      repository: string;
      settings: string | null;
      change_set: Generated<number>;
    };
    "cris.write_back_job": { id: Generated<number>; repository: string; kind: JobKind; subject: string };
    "cris.written_item": {
      repository: string;
      item: string;
      keys: Jsonb<WrittenItem["keys"]>;
      quiet: ColumnType<WrittenItem["quiet"], string | null, string | null>;
    };
    "cris.written_entity": {
      repository: string;
      entity: string;
      key: string | null;
      item: string | null;
      deleted: Generated<boolean>;
      posts: Generated<number>;
      posted_at: Date | null;
      shown: Jsonb<FieldTexts>;
      listed: Generated<boolean>;
      sent: Jsonb<FieldTexts>;
    };
  }
}
