import { isDisputedKey, keyHash } from "../model/keys.js";
import type { Policy } from "../model/policy.js";
import type { LoadSummary, Problem, Summary } from "../model/reports.js";
import type { Block, KnownEntity } from "../model/stored/entity.js";
import type { ItemChange } from "../model/stored/item.js";
import type { Tally } from "../model/stored/tally.js";
import { addTally, emptyTally } from "../model/stored/tally.js";
import { identifierChanges } from "../resolve/plan/identifier-changes.js";
import { type Plan, Planner } from "../resolve/plan/planner.js";
import { changesBody, type Movements, movementsOf } from "../resolve/plan/steps.js";
import { BATCH_ROWS } from "../runtime/queue/jobs.js";
import { readDueBlocks } from "../store/blocks.js";
import type { Db } from "../store/database.js";
import type { InboxRow } from "../store/inbox.js";
import { type ItemSelection, previewRelinks, previewWakes } from "../store/reprocess.js";
import { asReader, idsFrom } from "../store/writer.js";
import type { Installation } from "./installation.js";
import { load } from "./load.js";
import { loadMergeable } from "./load-entities.js";
import { OutcomeCounter } from "./outcome.js";
import { prepare } from "./prepare.js";
import { rebuildIfDue } from "./rebuild.js";
import { PROBLEMS_SHOWN, summarise } from "./runs.js";
import { compareBlocks } from "./second-pass/comparer.js";
import { BLOCKS_AT_ONCE, conditionsOf, type PassOptions } from "./second-pass/second-pass.js";
import { foreseeWorks } from "./works/foresee.js";

/** A dry run numbers its items and aliases from here, far above stored ids, so that the two cannot collide. */
export const IMAGINED_IDS_START = 2 ** 52;
const EXAMPLES_SHOWN = 20;

/** A dry run: decides as a worker would, but keeps every result in memory. It stores no item, entity or link. */
export class Preview {
  /** The first few entities that would be created. */
  readonly examples: { type: string; name: string }[] = [];
  /** The rules to decide by. They may be ones that are not stored. */
  policy: Policy;
  #tally: Tally = emptyTally();
  readonly #problems: Problem[] = [];
  /** The first thing that happened to each entity. */
  readonly #movements = new Map<KnownEntity, keyof Movements>();
  /** Each item that has been decided, as it was at first and is now. */
  readonly #items = new Map<number, ItemChange>();
  /** The blocks for the second pass, by key. */
  readonly #touched = new Map<string, Block>();
  readonly #compared = new Map<string, Block>();
  readonly #installation: Installation;
  readonly #planner = new Planner(idsFrom(IMAGINED_IDS_START));

  private constructor(installation: Installation, policy: Policy) {
    this.#installation = installation;
    this.policy = policy;
  }

  /** Starts from what is stored, under today's settings. */
  static async begin(installation: Installation): Promise<Preview> {
    await rebuildIfDue(installation);
    const preview = new Preview(installation, await installation.policy());
    preview.#touch(await readDueBlocks(installation.db));
    return preview;
  }

  async apply(rows: readonly InboxRow[]): Promise<void> {
    const installation = this.#installation;
    const batch = await prepare(installation, rows, this.policy, ({ repository, item }, cause) => {
      const at = new Date().toISOString();
      this.#problems.push({ state: "failed", kind: "event", subject: `${repository}/${item}`, cause, at });
    });
    const changes = await installation.database.snapshot((db) => load(installation, db, this.#planner, batch));
    const plan = this.#planner.decide(changes);
    this.#note(plan);
    const { gained } = identifierChanges(plan.entities);
    const woken = await previewWakes(installation.db, gained.map(keyHash));
    if (woken.length > 0) await this.apply(woken);
  }

  /** Decides stored items again, as workers do after `queueRelinks`. */
  async relink(selection: ItemSelection, signal?: AbortSignal): Promise<void> {
    for (let after: number | undefined = 0; after !== undefined; ) {
      signal?.throwIfAborted();
      const rows = await previewRelinks(this.#installation.db, selection, after, BATCH_ROWS);
      await this.apply(rows);
      after = rows.at(-1)?.id;
    }
  }

  /** Makes due the blocks that were compared under another policy, as `reconsiderBlocks` does. */
  async reconsiderBlocks(): Promise<void> {
    const { db } = this.#installation;
    this.#touch([...this.#compared.values(), ...(await readDueBlocks(db, await conditionsOf(db, this.policy)))]);
  }

  /** Sums up the work so far as one run, and begins to count the next. */
  endRun(): Summary {
    const problems = this.#problems.splice(0);
    const summary = { ...summarise(this.#tally), failed: problems.length, problems: problems.slice(0, PROBLEMS_SHOWN) };
    this.#tally = emptyTally();
    this.#movements.clear();
    return summary;
  }

  /** Makes the second pass, and sums up what would then stand, as `endLoad` does for a real load. */
  async endLoad(signal?: AbortSignal): Promise<LoadSummary> {
    await this.secondPass({ signal });
    const counter = new OutcomeCounter();
    for (const [{ type, status }, first] of this.#movements) counter.addEntities(first, type, status);
    for (const { before, after } of [...this.#items.values()].sort((a, b) => a.after.id - b.after.id)) {
      if (!changesBody({ before, after })) continue;
      if (before?.body) counter.addStoredItem(after, before.body, after.body);
      else counter.addNewItems(1);
    }
    return { ...this.endRun(), ...counter.outcome() };
  }

  /** Takes the blocks in the order of the real pass, since one merge can bring about or prevent another. */
  async secondPass({ type, signal }: Pick<PassOptions, "type" | "signal">): Promise<number> {
    this.#noteListings();
    const planned = [...this.#items.values()].map(({ after }) => after);
    const worksOf = await asReader(this.#installation.database, (db) => foreseeWorks(db, planned));
    const due = new Map<number, Block>();
    let merged = 0;
    let after = -1;
    do {
      signal?.throwIfAborted();
      await asReader(this.#installation.database, async (db) => {
        for (const block of await this.#takeTouched(db, type)) due.set(keyHash(block.key), block);
        const hashes = [
          ...Float64Array.from(due.keys())
            .filter((hash) => hash > after)
            .sort()
            .subarray(0, BLOCKS_AT_ONCE),
        ];
        const blocks = hashes.flatMap((hash) => due.get(hash) ?? []);
        for (const hash of hashes) due.delete(hash);
        for (const block of blocks) this.#compared.set(block.key, block);
        const { plan } = await compareBlocks(db, this.policy, blocks, false, this.#planner, worksOf);
        this.#note(plan);
        merged += plan.merges.length;
        after = hashes[BLOCKS_AT_ONCE - 1] ?? -1;
      });
    } while (due.size + this.#touchedOf(type).length > 0);
    return merged;
  }

  #note({ tallies, entities, steps, touched }: Plan): void {
    for (const tally of tallies.values()) addTally(this.#tally, tally);
    for (const { before, after } of entities)
      if (!before && this.examples.length < EXAMPLES_SHOWN) this.examples.push({ type: after.type, name: after.name });
    const movements = movementsOf(steps, entities);
    for (const first of ["created", "revived", "orphaned"] as const)
      for (const entity of movements[first]) if (!this.#movements.has(entity)) this.#movements.set(entity, first);
    for (const { before, after } of steps)
      this.#items.set(after.id, { before: (this.#items.get(after.id) ?? { before }).before, after });
    this.#touch(touched);
  }

  /** The second pass reads from the database which people stand in one list, and these links are not there. */
  #noteListings(): void {
    const { known, separations } = this.#planner;
    for (const { after } of this.#items.values()) {
      for (const { alias, root, field } of after.links) {
        const entity = alias !== null && root === null ? known.alias(alias)?.entity : undefined;
        if (entity?.type === "researcher") separations.addListing(entity, `${after.id} ${field}`);
      }
    }
  }

  #touch(blocks: readonly Block[]): void {
    for (const block of blocks) this.#touched.set(block.key, block);
  }

  #touchedOf(type: string | undefined): Block[] {
    return [...this.#touched.values()].filter((block) => type === undefined || block.type === type);
  }

  /** Gives those touched blocks that `touchBlocks` would store: a block of one has nothing to compare. */
  async #takeTouched(db: Db, type: string | undefined): Promise<Block[]> {
    const { known } = this.#planner;
    const touched = this.#touchedOf(type);
    for (const { key } of touched) this.#touched.delete(key);
    await loadMergeable(db, this.#planner, { keys: touched.map(({ key }) => key).filter((key) => known.asksFor(key)) });
    return touched.filter(({ key }) => known.withKey(key).length > (isDisputedKey(key) ? 0 : 1));
  }
}
