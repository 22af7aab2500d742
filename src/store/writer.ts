import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import { v7 as timeOrderedUuid } from "uuid";
import type { IdSource } from "../model/stored/entity.js";
import type { Database, Db, Transaction } from "./database.js";
import type { Lane } from "./work-tables.js";

const WRITER_LOCK = `select pg_advisory_xact_lock(${0x63726973_02})`;
const BULK_LOCK = `select pg_advisory_xact_lock(${0x63726973_03})`;

// Every query of the writer is a set of index look-ups. A table that has grown since it was last analysed would
// otherwise be scanned whole, once per batch.
const BY_INDEX = "set local enable_seqscan = off; set local enable_mergejoin = off; set local jit = off";
const BEGIN = `begin; ${BY_INDEX}; set local idle_in_transaction_session_timeout = '5min'`;
/** More numbers than live work can use before a draft's transaction times out. */
const ROOM_FOR_LIVE_IDS = 50_000_000;

const lastBulkWork = new WeakMap<Database, Promise<void>>();

export interface Turn {
  readonly ids: Ids;
  /** Names the state in which the turn finds the data. */
  readonly found: string;
  /** Names the state in which it leaves the data, if it commits. */
  readonly left: string;
}

export class Ids implements IdSource {
  #next: number;

  constructor(next: number) {
    this.#next = next;
  }

  entityId(): string {
    return timeOrderedUuid();
  }

  nextNumber(): number {
    return this.#next++;
  }
}

/**
 * Runs a transaction as the only writer of items, entities and links. Taking turns is what lets any number of workers
 * decide as one would. Bulk work first waits for other bulk work, so however many workers there are, a lone event
 * finds at most one batch ahead of it.
 */
export function asWriter<Result>(
  database: Database,
  lane: Lane,
  work: (transaction: Transaction, turn: Turn) => Promise<Result>,
): Promise<Result> {
  return betweenTurns(database, lane, async (transaction) => {
    const { db } = transaction;
    const { next_id, revision } = await readLedger(db);
    const turn = { ids: new Ids(next_id), found: revision, left: randomUUID() };
    const result = await work(transaction, turn);
    await db
      .updateTable("cris.ledger")
      .set({ revision: turn.left, next_id: turn.ids.nextNumber(), live_at: lane === "live" ? sql`now()` : undefined })
      .execute();
    return result;
  });
}

/** Holds the writer off for work that changes no entity, link or decision, and so outdates nothing that was loaded. */
export function betweenTurns<Result>(
  database: Database,
  lane: Lane,
  work: (transaction: Transaction) => Promise<Result>,
): Promise<Result> {
  if (lane === "live") return database.transaction(work, `${BEGIN}; ${WRITER_LOCK}`, true);
  return withBulkLock(database, work, `; ${WRITER_LOCK}`);
}

/**
 * A process's bulk work queues here before it takes a connection. Waiting in the database, it could use up the pool,
 * and leave none for lone events or for the draft that holds the lock.
 */
function withBulkLock<Result>(
  database: Database,
  work: (transaction: Transaction) => Promise<Result>,
  thenLock = "",
): Promise<Result> {
  const before = lastBulkWork.get(database) ?? Promise.resolve();
  const result = before.then(() => database.transaction(work, `${BEGIN}; ${BULK_LOCK}${thenLock}`));
  lastBulkWork.set(database, result.then(forget, forget));
  return result;
}

function forget(): void {}

/**
 * A bulk turn that takes the writer's lock only once it has a draft. Until then live work goes on, and no other bulk
 * work does. `write` has to check that the draft still holds; if it throws, nothing is kept.
 */
export function asDraftingWriter<Draft, Result>(
  database: Database,
  draft: (ids: Ids) => Promise<Draft>,
  write: (transaction: Transaction, draft: Draft) => Promise<Result>,
): Promise<Result> {
  return withBulkLock(database, async (transaction) => {
    const { db } = transaction;
    const ids = new Ids((await readLedger(db)).next_id + ROOM_FOR_LIVE_IDS);
    const drafted = await draft(ids);
    await sql.raw(WRITER_LOCK).execute(db);
    const result = await write(transaction, drafted);
    await db.updateTable("cris.ledger").set({ revision: randomUUID(), next_id: ids.nextNumber() }).execute();
    return result;
  });
}

/** Runs the writer's kind of queries on a snapshot, with no lock. */
export function asReader<Result>(database: Database, work: (db: Db) => Promise<Result>): Promise<Result> {
  return database.snapshot(work, BY_INDEX);
}

/** Names the present state of the items, entities and links. */
export async function readRevision(db: Db): Promise<string> {
  return (await readLedger(db)).revision;
}

export async function hasHadLiveWork(db: Db, withinSeconds: number): Promise<boolean> {
  const { rows } =
    await sql`select from cris.ledger where live_at > now() - make_interval(secs => ${withinSeconds})`.execute(db);
  return rows.length > 0;
}

function readLedger(db: Db): Promise<{ revision: string; next_id: number }> {
  return db.selectFrom("cris.ledger").select(["revision", "next_id"]).executeTakeFirstOrThrow();
}
