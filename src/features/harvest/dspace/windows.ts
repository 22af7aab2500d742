// DSpace cannot sort a search by lastModified, and pages by offset, so an edit during a harvest would shift later pages
// past items that nobody has seen. Instead a span of time is halved until each part fits one page. An item that is
// edited meanwhile only moves to a later time.
import { type DSpaceClient, PAGE_SIZE, type RestItem } from "../../../sources/dspace/client.js";

export interface ChangedItems {
  readonly items: readonly RestItem[];
  /** Everything that was last changed before this time has now been given. */
  readonly before: number;
}

/** Times in milliseconds, and UUIDs as numbers. Each range includes its start and not its end. */
interface Window {
  readonly from: number;
  readonly to: number;
  readonly ids: readonly [from: bigint, to: bigint];
}

const ID_LIMIT = 1n << 128n;

/** The items last changed in a span of time, oldest window first. */
export async function* changedBetween(dspace: DSpaceClient, from: number, to: number): AsyncIterable<ChangedItems> {
  if (from < to) yield* read(dspace, { from, to, ids: [0n, ID_LIMIT] }, 0);
}

/** Returns how many items the window held. */
async function* read(dspace: DSpaceClient, window: Window, expected: number): AsyncGenerator<ChangedItems, number> {
  const query = queryOf(window);
  // A hundred items are slow to build, so a window that will hardly fit is only counted.
  let hits = await dspace.search(query, expected > PAGE_SIZE ? 1 : PAGE_SIZE);
  if (expected > PAGE_SIZE && hits.total > 1 && hits.total <= PAGE_SIZE) hits = await dspace.search(query);

  const { items, total } = hits;
  // A lone hit without an item is an entry that the index has kept of a deleted one.
  const halves = items.length < total && total > 1 ? halvesOf(window) : undefined;
  if (!halves) {
    if (items.length > 0) yield { items, before: window.ids[1] === ID_LIMIT ? window.to : window.from };
    return total;
  }
  const earlier = yield* read(dspace, halves[0], total / 2);
  return earlier + (yield* read(dspace, halves[1], total - earlier));
}

function halvesOf(window: Window): [Window, Window] | undefined {
  const { from, to, ids } = window;
  if (to - from > 1) {
    const middle = Math.floor((from + to) / 2);
    return [
      { ...window, to: middle },
      { ...window, from: middle },
    ];
  }
  // A migration can give thousands of items the same millisecond.
  const middle = (ids[0] + ids[1]) / 2n;
  if (middle === ids[0]) return undefined;
  return [
    { ...window, ids: [ids[0], middle] },
    { ...window, ids: [middle, ids[1]] },
  ];
}

function queryOf({ from, to, ids }: Window): string {
  const time = `lastModified:[${new Date(from).toISOString()} TO ${new Date(to).toISOString()}}`;
  if (ids[1] - ids[0] === ID_LIMIT) return time;
  return `${time} AND search.resourceid:[${uuidOf(ids[0])} TO ${uuidOf(ids[1] - 1n)}]`;
}

function uuidOf(number: bigint): string {
  return number
    .toString(16)
    .padStart(32, "0")
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
