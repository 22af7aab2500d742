// A complete load is the whole of its repository or list, so the stored items that it lacks have left.

import { type SelectQueryBuilder, sql } from "kysely";
import { describedName, HAS_LEFT } from "../../model/entity-item.js";
import type { Item, ItemEvent } from "../../model/item.js";
import type { IngestOptions } from "../../model/options.js";
import { today } from "../../model/period.js";
import type { Withheld } from "../../model/reports.js";
import { stateOf } from "../../model/stored/item.js";
import { counted, fold } from "../../model/text.js";
import { BATCH_ROWS } from "../../runtime/queue/jobs.js";
import type { Db } from "../../store/database.js";
import { countRows } from "../../store/expressions.js";
import type { NewInboxRow } from "../../store/inbox.js";
import type { Tables } from "../../store/tables.js";
import { asLeaver } from "../memberships/history.js";
import type { Identities } from "./identities.js";

/** More than this share of a repository is removed only with consent. */
const MOST_UNASKED = 1 / 5;
const IDS_AT_ONCE = 10_000;

export class Completion {
  readonly #db: Db;
  readonly #identities: Identities;
  readonly #entities: string | undefined;
  /** How many items each repository had before the load, and when that was. */
  readonly #before = new Map<string, { count: number; at: string }>();
  /** The folded names in a staff list. */
  readonly #people = new Set<string>();

  constructor(db: Db, identities: Identities, entities: string | undefined) {
    this.#db = db;
    this.#identities = identities;
    this.#entities = entities;
  }

  /** Call it before the load stores anything in the repository. */
  async cover(repository: string): Promise<void> {
    const now = this.#db.selectNoFrom(sql<string>`now()::text`.as("at"));
    const { at } = await now.executeTakeFirstOrThrow();
    this.#before.set(repository, { at, count: await countRows(this.#held(repository)) });
  }

  /** Call it with all that the load stores. */
  see(events: readonly ItemEvent[]): void {
    if (this.#entities === "researcher") for (const { item } of events) this.#people.add(fold(describedName(item)));
  }

  /** Hands over the deletions, or says why not. `doubt` is a reason why the records may not be all there are. */
  async removeMissing(
    doubt: string | undefined,
    confirm: IngestOptions["confirm"],
    remove: (rows: readonly NewInboxRow[]) => Promise<void>,
  ): Promise<Withheld | undefined> {
    let count = 0;
    const excesses: string[] = [];
    for (const [repository, before] of this.#before) {
      let missing = 0;
      for await (const ids of this.#missing(repository, before.at)) missing += ids.length;
      count += missing;
      const held = counted(before.count, this.#entities ? `${this.#entities} row` : "item");
      if (missing > MOST_UNASKED * before.count) excesses.push(`${missing} of the ${held} in ${repository}`);
    }
    if (count === 0) return undefined;
    if (doubt) return { count, reason: doubt, needsConsent: false };
    const reason = `the load lacks ${excesses.join(" and ")}, which is more than a fifth`;
    if (excesses.length > 0 && !(await confirm?.(`T${reason.slice(1)}. Remove them?`)))
      return { count, reason, needsConsent: true };
    for (const [repository, { at }] of this.#before) {
      for await (const ids of this.#missing(repository, at))
        while (ids.length > 0) await remove(await this.#deletions(repository, at, ids.splice(0, BATCH_ROWS)));
    }
    return undefined;
  }

  /** With `before`, it leaves out what an event has brought since then, which the file could not know. */
  #held(repository: string, before?: string): SelectQueryBuilder<Tables, "cris.item", object> {
    return this.#db
      .selectFrom("cris.item")
      .where("repository", "=", repository)
      .where("body", "is not", null)
      .where("kind", "=", this.#entities ? "row" : "item")
      .$if(this.#entities !== undefined, (rows) => rows.where("external_id", "^@", `${this.#entities}:`))
      .$if(this.#entities === "researcher", (rows) =>
        rows.where(sql<boolean>`body -> 'metadata' -> ${HAS_LEFT}::text is null`),
      )
      .$if(before !== undefined, (rows) => rows.where(sql<boolean>`stored_at < ${before}::timestamptz`));
  }

  async *#missing(repository: string, before: string): AsyncIterable<string[]> {
    for (let after: string | undefined = ""; after !== undefined; ) {
      const rows: { id: string }[] = await this.#held(repository, before)
        .select("external_id as id")
        .where("external_id", ">", after)
        .orderBy("external_id")
        .limit(IDS_AT_ONCE)
        .execute();
      yield rows.flatMap(({ id }) => (this.#identities.has(repository, id) ? [] : id));
      after = rows[IDS_AT_ONCE - 1]?.id;
    }
  }

  async #deletions(repository: string, before: string, ids: readonly string[]): Promise<NewInboxRow[]> {
    const rows = await this.#held(repository, before)
      .select(["kind", "external_id as externalId", "body", "arrival"])
      .where("external_id", "in", ids)
      .orderBy("id")
      .execute();
    // The item's lastModified is forgotten. Otherwise it would count as out of date if a later file had it again.
    return rows.map(({ body, arrival, ...ref }) => {
      const reset = { expected: stateOf(body), modified: null, arrival, former: [] };
      const leaver = this.#leaver(body);
      return {
        ...ref,
        repository,
        action: leaver ? "put" : "delete",
        body: leaver ? JSON.stringify(leaver) : null,
        reset,
      };
    });
  }

  /** A person who has left stays a former member of their units. One who is listed under another id has not left. */
  #leaver(body: string | null): Item | undefined {
    if (this.#entities !== "researcher" || body === null) return undefined;
    const row = JSON.parse(body) as Item;
    return this.#people.has(fold(describedName(row))) ? undefined : asLeaver(row, today());
  }
}
