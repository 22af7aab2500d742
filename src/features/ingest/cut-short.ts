// A file that breaks off, as when a disk was full or a copy is still under way, often reads without a fault.

import { sql } from "kysely";
import type { Ending, ReadResult } from "../../model/read-result.js";
import type { Db } from "../../store/database.js";
import { daysAgo } from "../../store/time.js";

/** A repository whose exporter has changed its habit is trusted again after this long. */
const HABIT_DAYS = 7;

/** Watches one file being read, for signs that its end is missing. */
export class FileEnd {
  readonly file: string;
  ending: Ending | undefined;
  #lastRecord = 0;
  #lastWarning = 0;
  #wasReported = false;

  constructor(file: string) {
    this.file = file;
  }

  see(result: ReadResult): void {
    if (result.kind === "record") this.#lastRecord = Math.max(this.#lastRecord, result.line);
    if (result.kind !== "warning") return;
    this.#lastWarning = Math.max(this.#lastWarning, result.line);
    this.#wasReported ||= result.isCutShort === true;
  }

  /** Why the file seems cut short, if it does. `usual` is how the repository's files have ended so far. */
  doubt(usual: Ending | undefined): string | undefined {
    if (this.#lastRecord === 0) return `${this.file} holds no records`;
    const isOpen = this.ending === "open";
    if (this.#wasReported) return `${this.file} seems to be cut short within its last record`;
    if (!isOpen || (this.#lastWarning !== this.#lastRecord && usual !== "closed")) return undefined;
    return `${this.file} seems to be cut short within its last line (if it is whole, end it with a line break)`;
  }
}

/** How the files of the latest load of this repository or list ended. A complete load counts before any other. */
export async function usualEnding(
  db: Db,
  load: { repository: string; entities: string | null },
): Promise<Ending | undefined> {
  const { rows } = await sql<{ ending: Ending }>`
    select options ->> 'ending' as ending from cris.run
    where started_at > ${daysAgo(HABIT_DAYS)} and options @> ${JSON.stringify(load)}::jsonb
      and options ->> 'ending' is not null
    order by options -> 'complete' desc, id desc limit 1`.execute(db);
  return rows[0]?.ending;
}
