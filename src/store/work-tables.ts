import type { Generated } from "kysely";
import type { LoadOutcome, Problem } from "../model/reports.js";
import type { Action, Reset } from "../model/stored/item.js";
import type { ItemRef } from "../model/stored/ref.js";
import type { Tally } from "../model/stored/tally.js";
import type { Jsonb } from "./columns.js";

/** Lone events go in the live lane, so that they never queue behind a bulk load. */
export type Lane = "live" | "bulk";

/** The tables of work that is still to be done. */
export interface WorkTables {
  "cris.run": {
    id: Generated<number>;
    kind: string;
    options: Jsonb<unknown>;
    total: number | null;
    tally: Jsonb<Tally | null>;
    started_at: Generated<Date>;
    ended_at: Date | null;
    outcome: Jsonb<LoadOutcome | null>;
    rollback: number | null;
  };
  "cris.inbox": {
    id: Generated<number>;
    lane: Lane;
    run: number | null;
    action: Action | "unreadable";
    kind: ItemRef["kind"];
    repository: string;
    item: string;
    event_id: string | null;
    field: string | null;
    body: string | null;
    received_at: Generated<Date>;
    failed: Generated<boolean>;
    reset: Jsonb<Reset | null>;
  };
  "cris.seen_event": { repository: string; id: string; seen_at: Generated<Date>; run: number | null };
  "cris.task": {
    id: Generated<number>;
    kind: string;
    source: string;
    key: string;
    state: Generated<"waiting" | "done">;
    run: number | null;
    tried: Generated<boolean>;
    found: Generated<boolean>;
    leased_until: Generated<Date>;
    ended_at: Date | null;
  };
  "cris.failure": {
    id: Generated<number>;
    kind: string;
    key: string;
    label: string;
    subject: string;
    run: number | null;
    state: Problem["state"];
    cause: string;
    attempts: number;
    failed_at: Generated<Date>;
    retry_at: Date | null;
  };
}
