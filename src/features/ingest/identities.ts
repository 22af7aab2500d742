// Finds which stored item each record of a load is, and notices records that are one item.

import { sql } from "kysely";
import { groupBy } from "../../model/collections.js";
import type { ItemEvent } from "../../model/item.js";
import { firstText } from "../../model/metadata.js";
import type { RecordIds } from "../../model/read-result.js";
import type { Notice } from "../../model/reports.js";
import { storable } from "../../model/storable.js";
import { quote } from "../../model/untrusted.js";
import type { Db } from "../../store/database.js";
import { itemsAmong } from "../../store/read-items.js";
import { EarlierWorks, type Place } from "./earlier-works.js";

export interface CheckedRecord extends Place {
  readonly event: ItemEvent;
  readonly ids?: RecordIds | undefined;
}

/** Written as in the index `item_address`. */
const ADDRESS = sql`left(btrim(coalesce(
  body #>> '{metadata,dc.identifier.uri,0,value}',
  body #>> '{metadata,dc.identifier.url,0,value}',
  body #>> '{metadata,dc.identifier,0,value}')), 401) collate "C"`;

export class Identities {
  readonly #works = new EarlierWorks();
  readonly #db: Db;
  readonly #onNotice: (notice: Notice) => void;

  constructor(db: Db, onNotice: (notice: Notice) => void) {
    this.#db = db;
    this.#onNotice = onNotice;
  }

  /** Whether some record of the load is this item. */
  has(repository: string, id: string): boolean {
    return this.#works.has(`${repository}/${id}`);
  }

  /** An item that is stored under an earlier id keeps that id. It would otherwise be there twice. */
  async identify(records: readonly CheckedRecord[]): Promise<void> {
    for (const [repository, own] of groupBy(records, ({ event }) => event.repository)) {
      const doubtful = own.filter((record) => earlierIds(record).length > 0);
      const stored = await storedIds(this.#db, repository, doubtful);
      const unknown = doubtful.filter(({ event }) => !stored.has(event.item.id));
      const hashes = await hashesByAddress(this.#db, repository, unknown);
      for (const record of own) {
        const { event, ids: { address = "" } = {} } = record;
        this.#remember(record);
        if (stored.has(event.item.id)) continue;
        const candidates = [...earlierIds(record).filter((id) => stored.has(id)), hashes.get(address)];
        const id = candidates.find((one) => one !== undefined && !this.has(repository, one));
        if (id === undefined) continue;
        event.item.id = id;
        this.#remember(record);
      }
    }
  }

  #remember({ event: { id: eventId, type, repository, item }, file, line }: CheckedRecord): void {
    const title = firstText(item.metadata, "dc.title") ?? "";
    const earlier = this.#works.replace(`${repository}/${item.id}`, title, { file, line });
    // A log of events names one item again and again, and exports that overlap share works.
    if (!earlier || type !== "Install" || eventId !== undefined) return;
    if (earlier.file !== file && !earlier.isOtherWork) return;
    const other = earlier.file === file ? `line ${earlier.line}` : `${earlier.file}:${earlier.line}`;
    const message =
      `this record and ${other} have ${earlier.isOtherWork ? "different titles but " : ""}the same id, ` +
      `${quote(item.id)}, so one replaces the other; to keep both, give them different ids and load them again`;
    this.#onNotice({ kind: "warning", file, line, message });
  }
}

/** Besides those that the file gives: the id as an export spoilt it, which is how format 1 stored it. */
function earlierIds({ event: { item }, ids }: CheckedRecord): readonly string[] {
  const { id } = item;
  const given = ids?.earlier ?? [];
  // A list's row has its type in front.
  if (/^(?:\w+:)?\d+$/.test(id)) return [...given, ...[".0", ".00", ",0", ",00"].map((decimals) => id + decimals)];
  if (!id.startsWith("10.") || !/[<>()]/.test(id)) return given;
  const withSigns = (less: string, greater: string): string => id.replaceAll("<", less).replaceAll(">", greater);
  const escaped = id.replace(/[<>()#:;[\]]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return [
    ...given,
    withSigns("%3c", "%3e"),
    withSigns("&lt;", "&gt;"),
    withSigns("\\textless", "\\textgreater"),
    escaped,
  ];
}

async function storedIds(db: Db, repository: string, records: readonly CheckedRecord[]): Promise<Set<string>> {
  if (records.length === 0) return new Set();
  const wanted = records.flatMap((record) => [record.event.item.id, ...earlierIds(record)]).map(storable);
  const rows = await itemsAmong(db, repository, wanted).where("body", "is not", null).select("external_id").execute();
  return new Set(rows.map(({ external_id }) => external_id));
}

/** For each address that exactly one item has among those whose id is a hash: that id. */
async function hashesByAddress(
  db: Db,
  repository: string,
  records: readonly CheckedRecord[],
): Promise<Map<string, string>> {
  const addresses = records.flatMap(({ ids }) => ids?.address ?? []).map(storable);
  if (addresses.length === 0) return new Map();
  const { rows } = await sql<{ address: string; id: string }>`
    select address, min(external_id) as id from unnest(${addresses}::text[]) as address, lateral (
      select external_id, repository, kind from cris.item where ${ADDRESS} = address and external_id ~ '^[0-9a-f]{32}$' offset 0
    ) hashed where repository = ${repository} and kind = 'item' group by address having count(*) = 1`.execute(db);
  return new Map(rows.map(({ address, id }) => [address, id]));
}
