import { z } from "zod";
import { isUuid } from "../../../model/authority.js";
import { chunksOf } from "../../../model/collections.js";
import { SourceError } from "../../../model/errors.js";
import type { ReadResult } from "../../../model/read-result.js";
import type { DSpaceRepository } from "../../../runtime/config/dspace.js";
import { DSpaceClient, PAGE_SIZE, type RestItem } from "../../../sources/dspace/client.js";
import type { HarvestContext, Harvester, HarvestPage } from "../harvester.js";
import { changeEvent, closureEvent, deletionEvent } from "./events.js";
import { changedBetween } from "./windows.js";

/** Both are times on DSpace's clock. `sweptAt` is null until the first harvest has read everything. */
const cursorShape = z.object({ since: z.iso.datetime(), sweptAt: z.iso.datetime().nullable() });
type Cursor = z.infer<typeof cursorShape>;

const BEGINNING: Cursor = { since: new Date(0).toISOString(), sweptAt: null };
/** With this many items held and none of them found, the address is likelier wrong than the repository emptied. */
const TOO_MANY_TO_LOSE = 20;

export function dspaceHarvester(config: DSpaceRepository): Harvester {
  return {
    async *harvest(cursor, context) {
      const dspace = await DSpaceClient.connect(context.http, config);
      yield* new Harvest(dspace, config, context).pages(cursorShape.safeParse(cursor).data ?? BEGINNING);
    },
  };
}

class Harvest {
  readonly #dspace: DSpaceClient;
  readonly #config: DSpaceRepository;
  readonly #context: HarvestContext;
  /** The `lastModified` of each item that this harvest has come across. */
  readonly #seen = new Map<string, unknown>();

  constructor(dspace: DSpaceClient, config: DSpaceRepository, context: HarvestContext) {
    this.#dspace = dspace;
    this.#config = config;
    this.#context = context;
  }

  async *pages({ since, sweptAt }: Cursor): AsyncIterable<HarvestPage> {
    const now = this.#dspace.connectedAt;
    const from = Date.parse(since);
    const end = now + 1000;
    // An item is stamped before its transaction ends, and indexed after that. So the latest changes are read at once,
    // but the cursor stays behind them, and the next harvest reads that time again.
    const indexedUpTo = now - this.#config.lagSeconds * 1000;
    const cursorAt = (time: number): Cursor => ({
      since: new Date(Math.min(time, indexedUpTo)).toISOString(),
      sweptAt,
    });

    for await (const { items, before } of changedBetween(this.#dspace, from, end))
      yield { results: await this.#news(items, sweptAt === null), cursor: cursorAt(before) };
    const cursor = cursorAt(end);
    yield { results: [], cursor };
    if (sweptAt !== null && now - Date.parse(sweptAt) < this.#config.sweepHours * 3_600_000) return;

    // The index has just been read in full if this harvest began at the beginning.
    if (from > 0) for await (const items of this.#everything(end)) yield { results: await this.#news(items), cursor };
    for await (const results of this.#departures()) yield { results, cursor };
    yield { results: [], cursor: { ...cursor, sweptAt: new Date(now).toISOString() } };
  }

  async *#everything(end: number): AsyncIterable<readonly RestItem[]> {
    if (this.#dspace.isAdministrator) yield* this.#dspace.archivedItems();
    else for await (const { items } of changedBetween(this.#dspace, 0, end)) yield items;
  }

  /** A deleted item leaves no trace, and a list may skip one that is there. So each that was not seen is asked for. */
  async *#departures(): AsyncIterable<ReadResult[]> {
    const unseen: string[] = [];
    let anyFound = false;
    for await (const ids of this.#context.heldIds()) {
      // Any other id came from a file, and DSpace would answer it with 401.
      for (const id of ids.filter(isUuid)) {
        if (this.#seen.has(id.toLowerCase())) anyFound = true;
        else unseen.push(id);
      }
    }
    for (const ids of chunksOf(unseen, PAGE_SIZE)) {
      const held = await this.#context.heldVersions(ids);
      const results: ReadResult[] = [];
      let deleted = 0;
      for (const id of ids) {
        const item = await this.#dspace.item(id);
        if (item === "deleted") {
          deleted++;
          results.push(deletionEvent(id));
          continue;
        }
        anyFound = true;
        if (item !== "closed") results.push(...(await this.#news([item])));
        else if (held.has(id)) results.push(closureEvent(id));
      }
      if (!anyFound && deleted >= TOO_MANY_TO_LOSE) {
        throw new SourceError(
          "bad-request",
          "DSpace has none of the items harvested under this name, so none was deleted here. If url names another DSpace, give that one a name of its own",
        );
      }
      yield results;
    }
  }

  /** Events for the items that differ from what is held or has just been sent, or for all that are new to this harvest. */
  async #news(items: readonly RestItem[], all = false): Promise<ReadResult[]> {
    const held = all ? undefined : await this.#context.heldVersions(items.map(({ uuid }) => uuid));
    return items.flatMap((item) => {
      const { uuid, lastModified } = item;
      const known = this.#seen.get(uuid) ?? held?.get(uuid);
      this.#seen.set(uuid, lastModified);
      return known !== undefined && known === lastModified ? [] : [changeEvent(item)];
    });
  }
}
