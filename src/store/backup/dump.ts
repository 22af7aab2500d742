import { addAbortSignal } from "node:stream";
import { pipeline } from "node:stream/promises";
import { constants, createGzip } from "node:zlib";
import { to as copyTo } from "pg-copy-streams";
import { VERSION } from "../../package-root.js";
import type { Database } from "../database.js";
import { appliedMigrations } from "../migrate.js";
import { readCopies } from "../registries.js";
import { copyTarget, listTables, readSequences } from "./catalogue.js";
import { type BackupSummary, END_OF_TABLE, FORMAT, FORMAT_VERSION, type Header, SESSION_SETTINGS } from "./format.js";

// The lock keeps migrations and backups apart. It is taken before the first query, because that fixes the snapshot.
const BEGIN = `begin isolation level repeatable read read only; ${SESSION_SETTINGS}; lock cris.migration in share mode`;

/** Writes the whole schema as it stood at one moment. Other work goes on meanwhile; only migrations wait. */
export function dump(
  database: Database,
  write: (chunks: AsyncIterable<Buffer>) => Promise<void>,
  signal?: AbortSignal,
): Promise<BackupSummary> {
  return database.withConnection(async (client, db) => {
    await client.query(BEGIN);
    const applied = await appliedMigrations(db);
    const tables = await listTables(db);
    // A backup does not migrate, so the database may be older than the registries.
    const copies = tables.some(({ name }) => name === "registry_copy") ? await readCopies(db) : [];
    const registries = Object.fromEntries(copies.map(({ list, release }) => [list, release]));
    const header: Header = {
      format: FORMAT,
      version: FORMAT_VERSION,
      release: VERSION,
      madeAt: new Date().toISOString(),
      migrations: applied.map(({ name }) => name),
      checksums: Object.fromEntries(applied.map(({ name, checksum }) => [name, checksum ?? null])),
      tables,
      registries,
      // Sequences are not part of the snapshot. They are read after it, so they are ahead of every id in the backup.
      sequences: await readSequences(db),
    };
    let rows = 0;
    async function* text(): AsyncIterable<string | Buffer> {
      yield `${JSON.stringify(header)}\n`;
      for (const table of header.tables) {
        const copy = client.query(copyTo(`copy ${copyTarget(table)} to stdout`));
        // Abort the COPY itself: while its table is locked it sends nothing, and the pipeline would keep waiting.
        // The listener ignores the second error that comes when the connection closes.
        if (signal) addAbortSignal(signal, copy).on("error", () => {});
        yield* copy;
        rows += copy.rowCount;
        yield END_OF_TABLE;
      }
    }
    await pipeline(text, createGzip({ level: constants.Z_BEST_SPEED }), write, { signal });
    return { madeAt: header.madeAt, tables: tables.length, rows, registries };
  });
}
