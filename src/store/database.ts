import { type Insertable, Kysely, PostgresDialect, type PostgresPool } from "kysely";
import pg from "pg";
import { ConfigError, messageOf } from "../model/errors.js";
import { copyRows } from "./copy.js";
import type { Tables } from "./tables.js";

export type Db = Kysely<Tables>;

export interface Transaction {
  readonly db: Db;
  /** Inserts rows quickly. All must have the same members. */
  copy<Table extends keyof Tables>(table: Table, rows: readonly Insertable<Tables[Table]>[]): Promise<void>;
}

const CONNECT_TIMEOUT_MS = 10_000;
// These override the server's defaults. The driver reads only ISO dates, and a transaction that gets a lock must see
// what the lock's last holder committed.
const SESSION_SETTINGS = "set datestyle = iso; set default_transaction_isolation = 'read committed'";

const types = new pg.TypeOverrides();
// Our ids, hashes and times all stay below 2^53.
types.setTypeParser(pg.types.builtins.INT8, Number);
// A `json` column is read as text. Item bodies are mostly compared or passed on, so parsing each would waste time.
types.setTypeParser(pg.types.builtins.JSON, (text) => text);

/** A pool whose lost connections fail their next query, and not the process. */
export function createPool(config: pg.PoolConfig): pg.Pool {
  const pool = new pg.Pool({
    application_name: "cris",
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    // The system's default would leave a query waiting two hours for a server that has vanished.
    keepAliveInitialDelayMillis: 10_000,
    onConnect: (client) => client.on("error", () => {}).query(SESSION_SETTINGS),
    ...config,
  });
  pool.on("error", () => {});
  return pool;
}

/** An array as one parameter. The driver would quote and escape each number. */
export function numberArray(numbers: Iterable<number>): string {
  return `{${[...numbers].join(",")}}`;
}

export class Database {
  readonly db: Db;
  readonly #pool: pg.Pool;
  readonly #url: string;

  constructor(url: string) {
    this.#url = url;
    // Idle connections are kept for long, because opening one takes about as long as applying a single event.
    this.#pool = createPool({ connectionString: url, max: 8, idleTimeoutMillis: 600_000, types });
    this.db = new Kysely({ dialect: new PostgresDialect({ pool: this.#pool }) });
  }

  /**
   * `begin` may hold further statements, which saves their round trips. With `keepPlans`, each connection prepares a
   * statement once. That pays for small work, and suits no statement whose best plan depends on its values.
   */
  async transaction<Result>(
    work: (transaction: Transaction) => Promise<Result>,
    begin = "begin",
    keepPlans = false,
  ): Promise<Result> {
    const client = await this.#pool.connect();
    let broken = false;
    try {
      await client.query(begin);
      const result = await work({
        db: boundTo(client, keepPlans),
        copy: (table, rows) => copyRows(client, table, rows),
      });
      await client.query("commit");
      return result;
    } catch (error) {
      await client.query("rollback").catch(() => {
        broken = true;
      });
      throw error;
    } finally {
      client.release(broken);
    }
  }

  /** Runs several reads that must agree with each other. `settings` are `set local` statements. */
  snapshot<Result>(work: (db: Db) => Promise<Result>, settings = "set local jit = off"): Promise<Result> {
    return this.transaction(({ db }) => work(db), `begin isolation level repeatable read read only; ${settings}`);
  }

  /**
   * Takes an advisory lock for long work, unless somebody has it. It is held on a connection of its own, so it starves
   * no query, and goes when its process dies. Gives the function that releases it.
   */
  async tryLock(space: number, key: number): Promise<(() => Promise<void>) | undefined> {
    const pool = createPool({ connectionString: this.#url, max: 1, idleTimeoutMillis: 0 });
    let taken = false;
    try {
      const { rows } = await pool.query("select pg_try_advisory_lock($1, $2) as taken", [space, key]);
      taken = rows[0].taken;
    } finally {
      if (!taken) await pool.end();
    }
    const release = async (): Promise<void> => {
      // Closing releases it too, but only some time after this returns.
      await pool.query("select pg_advisory_unlock_all()").catch(() => {});
      await pool.end();
    };
    return taken ? release : undefined;
  }

  /** For long work that streams. The connection is closed afterwards, which rolls back whatever was not committed. */
  async withConnection<Result>(work: (client: pg.ClientBase, db: Db) => Promise<Result>): Promise<Result> {
    const client = await this.#pool.connect();
    try {
      return await work(client, boundTo(client));
    } finally {
      client.release(true);
    }
  }

  close(): Promise<void> {
    return this.#pool.end();
  }
}

const statementNames = new Map<string, string>();
/** A limit on prepared statements. Only those whose text varies with the number of their values could reach it. */
const MOST_STATEMENTS = 300;

function nameOf(text: string): string | undefined {
  if (!statementNames.has(text) && statementNames.size < MOST_STATEMENTS)
    statementNames.set(text, `cris_${statementNames.size}`);
  return statementNames.get(text);
}

/** Kysely's own transactions hide their connection, which COPY needs. */
function boundTo(client: pg.PoolClient, keepPlans = false): Db {
  const query = (text: string, values: unknown[]): Promise<pg.QueryResult> =>
    client.query({ text, values, name: keepPlans ? nameOf(text) : undefined });
  const borrowed = { query, release: () => {} };
  const pool = { connect: async () => borrowed, end: async () => {} };
  return new Kysely({ dialect: new PostgresDialect({ pool: pool as unknown as PostgresPool }) });
}

/** For a failure at the first contact with an outside server. */
export function unusableDatabase(cause: unknown): ConfigError {
  if (cause instanceof ConfigError) return cause;
  return new ConfigError(`Cannot use the database that DATABASE_URL names: ${messageOf(cause)}`, { cause });
}

const OUTAGE_CODES = /^(08|53|57|58|40|25006|55P03|E[A-Z_]+$)/;
const OUTAGE_MESSAGES =
  /^(Connection terminated|timeout exceeded when trying to connect|timeout expired|Client (has encountered|was closed))/;

/** Whether the database, and not the data, is at fault, so that the same work will succeed later. */
export function isOutage(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code, severity } = error as { code?: unknown; severity?: unknown };
  return (
    // The server has refused or ended the connection, whatever its reason.
    severity === "FATAL" ||
    (typeof code === "string" && !code.startsWith("ERR_") && OUTAGE_CODES.test(code)) ||
    OUTAGE_MESSAGES.test(error.message)
  );
}
