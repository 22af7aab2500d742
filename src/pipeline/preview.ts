import { keyHash } from "../model/keys.js";
import type { Policy } from "../model/policy.js";
import type { LoadSummary, Problem, Summary } from "../model/reports.js";
import type { Block, KnownEntity } from "../model/stored/entity.js";
import type { ItemChange } from "../model/stored/item.js";
import type { Tally } from "../model/stored/tally.js";
import { addTally, emptyTally } from "../model/stored/tally.js";
import { identifierChanges } from "../resolve/plan/identifier-changes.js";
import { type Plan, Planner } from "../resolve/plan/planner.js";
import { changesBody, type Movements, movementsOf } from "../resolve/plan/steps.js";
import type { InboxRow } from "../store/inbox.js";
import { previewWakes } from "../store/reprocess.js";
import { asReader, idsFrom } from "../store/writer.js";
import type { Installation } from "./installation.js";
import { load } from "./load.js";
import { loadMergeable } from "./load-entities.js";
import { OutcomeCounter } from "./outcome.js";
import { prepare } from "./prepare.js";
import { rebuildIfDue } from "./rebuild.js";
import { PROBLEMS_SHOWN, summarise } from "./runs.js";
import { compareBlocks } from "./second-pass/comparer.js";
import { BLOCKS_AT_ONCE } from "./second-pass/second-pass.js";

/** A dry run numbers its items and aliases from here, far above stored ids, so that the two cannot collide. */
export const IMAGINED_IDS_START = 2 ** 52;
const EXAMPLES_SHOWN = 20;

/** A dry run: decides as a worker would, but keeps every result in memory. It stores no item, entity or link. */
export class Preview {
  /** The first few entities that would be created. */
  readonly examples: { type: string; name: string }[] = [];
  readonly #tally: Tally = emptyTally();
  readonly #problems: Problem[] = [];
  /** The first thing that happened to each entity. */
  readonly #movements = new Map<KnownEntity, keyof Movements>();
  readonly #items = new Map<number, ItemChange>();
  /** The blocks for the second pass, by key. */
  readonly #touched = new Map<string, Block>();
  readonly #installation: Installation;
  readonly #policy: Policy;
  readonly #planner = new Planner(idsFrom(IMAGINED_IDS_START));

  constructor(installation: Installation, policy: Policy) {
    this.#installation = installation;
    this.#policy = policy;
  }

  async apply(rows: readonly InboxRow[]): Promise<void> {
    const installation = this.#installation;
    await rebuildIfDue(installation);
    const batch = await prepare(installation, rows, this.#policy, ({ repository, item }, cause) => {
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

  summary(): Summary {
    return {
      ...summarise(this.#tally),
      failed: this.#problems.length,
      problems: this.#problems.slice(0, PROBLEMS_SHOWN),
    };
  }

  /** Makes the second pass in memory, and sums up what would then stand, as `endLoad` does for a real load. */
  async endAsLoad(signal?: AbortSignal): Promise<LoadSummary> {
    await this.#secondPass(signal);
    const counter = new OutcomeCounter();
    for (const [{ type, status }, first] of this.#movements) counter.addEntities(first, type, status);
    for (const { before, after } of [...this.#items.values()].sort((a, b) => a.after.id - b.after.id)) {
      if (before?.body) counter.addStoredItem(after, before.body, after.body);
      else if (after.body) counter.addNewItems(1);
    }
    return { ...this.summary(), ...counter.outcome() };
  }

  #note({ tallies, entities, steps, touched }: Plan): void {
    for (const tally of tallies.values()) addTally(this.#tally, tally);
    for (const { before, after } of entities)
      if (!before && this.examples.length < EXAMPLES_SHOWN) this.examples.push({ type: after.type, name: after.name });
    const movements = movementsOf(steps, entities);
    for (const first of ["created", "revived", "orphaned"] as const)
      for (const entity of movements[first]) if (!this.#movements.has(entity)) this.#movements.set(entity, first);
    for (const { before, after } of steps.filter(changesBody))
      this.#items.set(after.id, { before: (this.#items.get(after.id) ?? { before }).before, after });
    for (const block of touched) this.#touched.set(block.key, block);
  }

  /** Takes the blocks in the order of the real pass, since one merge can bring about or prevent another. */
  async #secondPass(signal: AbortSignal | undefined): Promise<void> {
    const { known, separations } = this.#planner;
    // The pass reads from the database which people stand in one list, and these items are not there.
    for (const { after } of this.#items.values()) {
      for (const { alias, root, field } of after.links) {
        const entity = alias !== null && root === null ? known.alias(alias)?.entity : undefined;
        if (entity?.type === "researcher") separations.addListing(entity, `${after.id} ${field}`);
      }
    }
    const due = new Map<number, Block>();
    for (let after = -1; due.size + this.#touched.size > 0; ) {
      signal?.throwIfAborted();
      await asReader(this.#installation.database, async (db) => {
        const touched = [...this.#touched.values()];
        this.#touched.clear();
        await loadMergeable(db, this.#planner, {
          keys: touched.map(({ key }) => key).filter((key) => known.asksFor(key)),
        });
        for (const block of touched) if (known.withKey(block.key).length > 1) due.set(keyHash(block.key), block);
        const hashes = [
          ...Float64Array.from(due.keys())
            .filter((hash) => hash > after)
            .sort()
            .subarray(0, BLOCKS_AT_ONCE),
        ];
        const blocks = hashes.flatMap((hash) => due.get(hash) ?? []);
        for (const hash of hashes) due.delete(hash);
        this.#note((await compareBlocks(db, this.#policy, blocks, false, this.#planner)).plan);
        after = hashes[BLOCKS_AT_ONCE - 1] ?? -1;
      });
    }
  }
}
