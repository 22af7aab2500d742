// A backup is gzipped text. Its first line is the header, in JSON. Then come the rows of each of the header's tables, in
// the text form of COPY, which every major of PostgreSQL reads; a line `\.` ends each table. Gzip's own length and
// checksum show a file that is cut off or damaged.
import { z } from "zod";
import { InputError } from "../../model/errors.js";

export const FORMAT = "cris-backup";
/** The version of the file's layout. The header's migrations say what the tables look like. */
export const FORMAT_VERSION = 1;
export const END_OF_TABLE = "\\.\n";

/** Fixes the text form of values, whatever either server's defaults are, and switches timeouts off. */
export const SESSION_SETTINGS = `set local client_encoding = 'UTF8'; set local datestyle = 'ISO';
  set local intervalstyle = 'postgres'; set local extra_float_digits = 3; set local row_security = off;
  set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0`;

const headerSchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(FORMAT_VERSION),
  release: z.string(),
  madeAt: z.string(),
  migrations: z.array(z.string()).readonly(),
  /** By migration. Format 1 recorded none. */
  checksums: z.record(z.string(), z.string().nullable()).optional(),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()).readonly() })).readonly(),
  sequences: z.record(z.string(), z.string()),
  /** The release of each registry's list that is loaded. Their records are among the tables. */
  registries: z.record(z.string(), z.string()).optional(),
});
export type Header = z.infer<typeof headerSchema>;

export interface BackupSummary {
  readonly madeAt: string;
  readonly tables: number;
  readonly rows: number;
  /** The release of each registry's list that it holds. */
  readonly registries: Readonly<Record<string, string>>;
}

export const NOT_A_BACKUP = "it is not a file that `cris backup` made";
const NEWLINE = 0x0a;
const LONGEST_HEADER = 1_000_000;

/** Reads the parts of an unpacked backup, in order. */
export class BackupReader {
  readonly #chunks: AsyncIterator<Buffer>;
  #unread: Buffer = Buffer.alloc(0);

  constructor(chunks: AsyncIterable<Buffer>) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  async header(): Promise<Header> {
    const lines = await this.#wholeLines(LONGEST_HEADER);
    const end = lines.indexOf(NEWLINE) + 1;
    this.#unread = Buffer.concat([lines.subarray(end), this.#unread]);
    return parseHeader(lines.toString("utf8", 0, end));
  }

  /** The rows of the next table, a few whole lines at a time. */
  async *rows(): AsyncIterable<Buffer> {
    for (;;) {
      const lines = await this.#wholeLines();
      const end = endOfRows(lines);
      if (end < 0) {
        yield lines;
        continue;
      }
      this.#unread = Buffer.concat([lines.subarray(end + END_OF_TABLE.length), this.#unread]);
      if (end > 0) yield lines.subarray(0, end);
      return;
    }
  }

  /** Reads to the end of the file, which makes gzip verify its checksum. */
  async finish(): Promise<void> {
    if (this.#unread.length > 0 || !(await this.#chunks.next()).done)
      throw new InputError("it goes on after its last table");
  }

  async #wholeLines(longest = Number.POSITIVE_INFINITY): Promise<Buffer> {
    const parts: Buffer[] = [];
    let chunk = this.#unread;
    for (let length = 0; !chunk.includes(NEWLINE); ) {
      parts.push(chunk);
      length += chunk.length;
      if (length > longest) throw new InputError(NOT_A_BACKUP);
      const next = await this.#chunks.next();
      if (next.done) throw new InputError("it is cut off");
      chunk = next.value;
    }
    const end = chunk.lastIndexOf(NEWLINE) + 1;
    this.#unread = chunk.subarray(end);
    return Buffer.concat([...parts, chunk.subarray(0, end)]);
  }
}

/** COPY doubles every backslash in a value, so no row can look like the end. */
function endOfRows(lines: Buffer): number {
  let at = lines.indexOf(END_OF_TABLE);
  while (at > 0 && lines[at - 1] !== NEWLINE) at = lines.indexOf(END_OF_TABLE, at + 1);
  return at;
}

function parseHeader(line: string): Header {
  let given: Partial<Record<keyof Header, unknown>> | null;
  try {
    given = JSON.parse(line);
  } catch {
    throw new InputError(NOT_A_BACKUP);
  }
  if (given?.format === FORMAT && Number(given.version) > FORMAT_VERSION)
    throw new InputError(`it is in version ${given.version} of the format. Upgrade cris-consumer`);
  const { data } = headerSchema.safeParse(given);
  if (!data) throw new InputError(NOT_A_BACKUP);
  return data;
}
