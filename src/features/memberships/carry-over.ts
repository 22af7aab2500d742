import { sql } from "kysely";
import { groupBy } from "../../model/collections.js";
import { describedType } from "../../model/entity-item.js";
import type { Item, ItemEvent } from "../../model/item.js";
import { today } from "../../model/period.js";
import type { Db } from "../../store/database.js";
import { withFormerNames, withFormerPosts } from "./history.js";

/** The events of a list's rows, each with the history that replacing its earlier row would lose. */
export async function withHistory(db: Db, events: readonly ItemEvent[]): Promise<ItemEvent[]> {
  const day = today();
  const results: ItemEvent[] = [];
  for (const [repository, own] of groupBy(events, (event) => event.repository)) {
    const rows = await latestRows(
      db,
      repository,
      own.map(({ item }) => item.id),
    );
    for (const event of own) {
      const { item } = event;
      const [earlier, type] = [rows.get(item.id), describedType(item)];
      const carryOver = type === "researcher" ? withFormerPosts : type === "orgunit" ? withFormerNames : undefined;
      results.push(
        earlier && carryOver ? { ...event, item: { ...item, metadata: carryOver(item, earlier, day) } } : event,
      );
    }
  }
  return results;
}

/** A row that still waits in the inbox is later than the stored one. One statement sees it in either place. */
async function latestRows(db: Db, repository: string, ids: readonly string[]): Promise<Map<string, Item>> {
  const { rows } = await sql<{ id: string; body: string | null }>`
    select distinct on (id) id, body from (
      select external_id as id, body::text, 0 as turn from cris.item
      where kind = 'row' and repository = ${repository} and external_id = any(${ids}::text[])
      union all
      select item, case when action = 'put' then body end, id from cris.inbox
      where kind = 'row' and repository = ${repository} and item = any(${ids}::text[])
        and action in ('put', 'delete') and not failed
    ) states order by id, turn desc`.execute(db);
  return new Map(rows.flatMap(({ id, body }) => (body === null ? [] : [[id, JSON.parse(body) as Item]])));
}
