import type { Generated } from "kysely";
import type { FormerLink } from "../../model/stored/link.js";
import type { Jsonb } from "../../store/columns.js";

declare module "../../store/tables.js" {
  interface Tables {
    "cris.load_item": {
      run: number;
      item: number;
      body: string | null;
      modified: number | null;
      arrival: number;
      former: Jsonb<FormerLink[] | null>;
      left_as: string | null;
    };
    "cris.load_entities": {
      run: number;
      id: Generated<number>;
      created: string[];
      revived: string[];
      orphaned: string[];
    };
  }
}
