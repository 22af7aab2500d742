// Items, entities and links have one writer at a time. A turn is one transaction that holds the writer's lock. Taking
// turns is what lets any number of workers decide as a single one would.

import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import { v7 as timeOrderedUuid } from "uuid";
import type { IdSource } from "../model/stored/entity.js";
import type { Rebuild } from "../model/stored/rebuild.js";
import type { Database, Db, Transaction } from "./database.js";
import { NOW, secondsFromNow } from "./time.js";
import type { Lane } from "./work-tables.js";

const WRITER_LOCK = `select pg_advisory_xact_lock(${0x63726973_02})`;
/** Bulk work takes this lock first. However many workers there are, a live event then waits for one batch at most. */
const BULK_LOCK = `select pg_advisory_xact_lock(${0x63726973_03})`;

// Every query of the writer is a set of index look-ups. A table that has grown since it was last analysed would
// otherwise be scanned whole, once per batch.
const BY_INDEX = "set local enable_seqscan = off; set local enable_mergejoin = off; set local jit = off";
const BEGIN = `begin; ${BY_INDEX}; set local idle_in_transaction_session_timeout = '5min'`;

const lastBulkWork = new WeakMap<Database, Promise<unknown>>();

/** The one row that each turn reads first and writes last. */
export interface Ledger {
  /** The id of the last turn that committed. While it stays the same, so do the items, entities and links. */
  readonly lastTurn: string;
  readonly nextId: number;
  /** The versions of the matchers that made the stored keys and clues. */
  readonly versions: Readonly<Record<string, number>>;
  readonly rebuild: Rebuild | null;
  /** How many migrations have been applied. */
  readonly migrations: number;
}

export interface Turn {
  readonly id: string;
  /** The ledger as the turn found it. */
  readonly ledger: Ledger;
  readonly ids: IdSource;
}

export function idsFrom(first: number): IdSource {
  let next = first;
  return { entityId: () => timeOrderedUuid(), nextNumber: () => next++ };
}

export function takeTurn<Result>(
  database: Database,
  lane: Lane,
  work: (transaction: Transaction, turn: Turn) => Promise<Result>,
): Promise<Result> {
  return betweenTurns(database, lane, async (transaction) => {
    const ledger = await readLedger(transaction.db);
    const turn = { id: randomUUID(), ledger, ids: idsFrom(ledger.nextId) };
    const result = await work(transaction, turn);
    await transaction.db
      .updateTable("cris.ledger")
      .set({ last_turn: turn.id, next_id: turn.ids.nextNumber(), live_at: lane === "live" ? NOW : undefined })
      .execute();
    return result;
  });
}

/** Holds the writer's lock but leaves the ledger alone, so `work` must change no entity, link or decision. */
export function betweenTurns<Result>(
  database: Database,
  lane: Lane,
  work: (transaction: Transaction) => Promise<Result>,
): Promise<Result> {
  if (lane === "live") return database.transaction(work, `${BEGIN}; ${WRITER_LOCK}`, true);
  // Bulk work waits in this process before it takes a connection. If it waited in the database, it could use up the
  // pool and leave no connection for live events.
  const result = Promise.resolve(lastBulkWork.get(database)).then(() =>
    database.transaction(work, `${BEGIN}; ${BULK_LOCK}; ${WRITER_LOCK}`),
  );
  lastBulkWork.set(
    database,
    result.then(
      () => {},
      () => {},
    ),
  );
  return result;
}

/** Runs the writer's kind of queries on a snapshot, with no lock. */
export function asReader<Result>(database: Database, work: (db: Db) => Promise<Result>): Promise<Result> {
  return database.snapshot(work, BY_INDEX);
}

export function readLedger(db: Db): Promise<Ledger> {
  return db
    .selectFrom("cris.ledger")
    .select(["last_turn as lastTurn", "next_id as nextId", "versions", "rebuild"])
    .select(sql<number>`(select count(*) from cris.migration)`.as("migrations"))
    .executeTakeFirstOrThrow();
}

export async function hasHadLiveWork(db: Db, withinSeconds: number): Promise<boolean> {
  const since = secondsFromNow(-withinSeconds);
  return !!(await db.selectFrom("cris.ledger").select("live_at").where("live_at", ">", since).executeTakeFirst());
}
