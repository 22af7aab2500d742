import { stringify } from "csv-stringify/sync";
import { isUuid } from "../../../model/authority.js";
import { ConfigError } from "../../../model/errors.js";
import { isArchived } from "../../../model/item.js";
import { counted } from "../../../model/text.js";
import { quote } from "../../../model/untrusted.js";
import { looksLikeFormula } from "../csv.js";
import type { Deposit, Holdings } from "../holdings.js";
import type { Write } from "../write-export.js";
import { type BatchRow, batchRow } from "./batch-row.js";

/** In the id column, this makes DSpace create an item. */
const NEW_ITEM = "+";

/**
 * Writes archived items for DSpace's batch metadata import. There is no `collection` or `action` column, so that the
 * import moves and withdraws nothing, and no byte-order mark, which DSpace would take for part of `id`.
 */
export async function writeBatchTable(holdings: Holdings, write: Write): Promise<void> {
  const { columns, hasUuids } = await survey(holdings);
  let [written, leftOut] = [0, 0];
  await write(`${["id", ...columns].join(",")}\n`);
  await holdings.snapshots(async (page) => {
    const lines: string[][] = [];
    for (const [{ item }, row] of await rowsOf(page, holdings)) {
      // One id that DSpace cannot read would make it refuse the whole file.
      const isForeign = hasUuids ? !isUuid(item.id) : item.id === NEW_ITEM;
      if (isForeign || "obstacle" in row) {
        holdings.warn(`Left out item ${quote(item.id)}: ${"obstacle" in row ? row.obstacle : "its id is no UUID"}.`);
        leftOut++;
      } else {
        lines.push([item.id, ...columns.map((column) => row.cells.get(column) ?? "")].map(asText));
      }
    }
    written += lines.length;
    await write(stringify(lines, { quoted_match: /./s }));
  });
  if (leftOut > 0) holdings.warn(`Wrote ${counted(written, "item")} and left out ${counted(leftOut, "other")}.`);
  if (!hasUuids && written > 0)
    holdings.warn("No item has a UUID for its id, so DSpace will refuse this table. Load items with DSpace's own ids.");
}

/** A first pass learns the columns, so that no more than a page is ever in memory. */
async function survey(holdings: Holdings): Promise<{ columns: string[]; hasUuids: boolean }> {
  const [ofUuids, ofOthers, repositories] = [new Set<string>(), new Set<string>(), new Set<string>()];
  let hasUuids = false;
  await holdings.snapshots(async (page) => {
    for (const [{ item, repository }, row] of await rowsOf(page, holdings)) {
      repositories.add(repository);
      hasUuids ||= isUuid(item.id);
      if ("cells" in row) for (const column of row.cells.keys()) (isUuid(item.id) ? ofUuids : ofOthers).add(column);
    }
  });
  if (repositories.size > 1) {
    const names = [...repositories].sort().map(quote).join(", ");
    throw new ConfigError(`A batch table is for one DSpace. Choose with --repository among ${names}.`);
  }
  return { columns: [...(hasUuids ? ofUuids : ofOthers)].sort(), hasUuids };
}

async function rowsOf(page: readonly Deposit[], holdings: Holdings): Promise<[Deposit, BatchRow][]> {
  const archived = page.filter(({ item }) => isArchived(item));
  const ownIds = await holdings.survivors(
    archived.flatMap(({ item, links }) =>
      links.flatMap(({ entity, field, place }) =>
        entity ? [entity, item.metadata[field]?.[place]?.authority?.trim() ?? ""] : [],
      ),
    ),
  );
  return archived.map((deposit) => [deposit, batchRow(deposit, ownIds)]);
}

/** The usual apostrophe would end up in the item. A space also keeps a formula from running, and DSpace trims it. */
function asText(cell: string): string {
  return looksLikeFormula(cell.trimStart()) ? ` ${cell.trimStart()}` : cell;
}
