import type { ColumnType, Generated } from "kysely";
import type { Decision } from "../model/decision.js";
import type { EntityStatus } from "../model/entity.js";
import type { Effect } from "../model/stored/effect.js";
import type { FormerLink, StoredLink } from "../model/stored/link.js";
import type { Rebuild } from "../model/stored/rebuild.js";
import type { ItemRef } from "../model/stored/ref.js";
import type { WorkDoubt, WorkFacts, WorkMember, WorkRuling, WorkStatus } from "../model/stored/work.js";
import type { Jsonb } from "./columns.js";
import type { WorkTables } from "./work-tables.js";

/** A `bigint[]`. The driver reads its members as text, and `numberArray` writes it. */
type Numbers = ColumnType<string[], string, string>;

/** The core tables. A feature adds its own to this interface, in its `tables.ts`. The migrations explain the columns. */
export interface Tables extends WorkTables {
  "cris.ledger": {
    only_row: Generated<boolean>;
    last_turn: Generated<string>;
    next_id: Generated<number>;
    live_at: Date | null;
    versions: Jsonb<Record<string, number>>;
    rebuild: Jsonb<Rebuild | null>;
    work_matcher: Generated<number>;
  };
  "cris.setting": { key: string; value: Jsonb<unknown>; changed_at: Generated<Date> };
  "cris.counter": { name: string; labels: string; value: number };
  "cris.source_health": { source: string; answered_at: Date | null; failed_at: Date | null; cause: string | null };
  "cris.item": {
    id: number;
    kind: ItemRef["kind"];
    repository: string;
    external_id: string;
    body: string | null;
    modified: number | null;
    arrival: number;
    issued: string | null;
    former: Jsonb<FormerLink[] | null>;
    digest: string | null;
    stored_at: Generated<Date>;
    enriched: Generated<number | null>;
  };
  "cris.entity": {
    id: string;
    type: string;
    name: string;
    named: boolean;
    search: string;
    status: EntityStatus;
    draft: boolean;
    merged_into: string | null;
    created_at: Generated<Date>;
  };
  "cris.alias": {
    id: number;
    entity: string;
    home: string;
    name: string;
    qualifier: string;
    identifiers: string[];
    via: string | null;
    uses: number;
  };
  "cris.entity_key": { hash: number; entity: string };
  "cris.link": StoredLink & { item: number };
  "cris.term": { hash: number; count: number };
  "cris.decision": {
    id: Generated<number>;
    kind: Decision["kind"];
    author: string | null;
    summary: string;
    entities: string[];
    effect: Jsonb<Effect>;
    made_at: Generated<Date>;
    undone_by: string | null;
    undone_at: Date | null;
  };
  "cris.apart": { a: string; b: string; decision: number };
  "cris.block": {
    hash: number;
    type: string;
    key: string;
    due: "all" | "comparing" | "joins" | null;
    taken: string | null;
    conditions: string | null;
  };
  "cris.doubt": {
    a: string;
    b: string;
    block: number;
    type: string;
    score: number;
    reason: string;
    entity: string | null;
    trusted: boolean | null;
    worth: number | null;
    weighed: Generated<boolean>;
  };
  "cris.work": WorkFacts & {
    id: string;
    status: WorkStatus;
    merged_into: string | null;
    founder: number;
    digest: string;
    revision: number;
    changed_at: Generated<Date>;
  };
  "cris.work_item": Omit<WorkMember, "keys"> & { work: string; keys: Numbers };
  "cris.work_key": { hash: number; item: number };
  "cris.work_doubt": WorkDoubt;
  "cris.work_ruling": WorkRuling;
  "cris.work_due": { id: Generated<number>; items: Numbers; rebuild: Generated<boolean> };
  "cris.change_set": {
    id: Generated<number>;
    entities: (string | null)[];
    /** The driver reads the members of a `bigint[]` as text. */
    items: (string | null)[];
    changed_at: Generated<Date>;
  };
}
