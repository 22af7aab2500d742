import type { IdSource } from "../model/stored/entity.js";
import { Corpus } from "../resolve/people/corpus.js";
import { KnownEntities } from "../resolve/plan/known-entities.js";
import { type Knowledge, Planner } from "../resolve/plan/planner.js";
import type { Lane } from "../store/work-tables.js";
import type { Turn } from "../store/writer.js";

/** Together they take about 200 MB. */
const MOST_ALIASES = 120_000;
const MOST_TERMS = 400_000;
const IDLE_MS = 10_000;

/**
 * Keeps the entities and counts that bulk work has loaded, so that the next batch need not load them again. They are
 * used only if the last turn to commit was one that had them, so another writer or a rollback costs time and no more.
 */
export class WriterMemory {
  #knowledge: Knowledge | undefined;
  #turn: Turn | undefined;
  #idle: NodeJS.Timeout | undefined;

  /** The turn has to write all that the planner decides, and nothing else. */
  plannerFor(turn: Turn, lane: Lane): Planner {
    if (this.#turn?.left !== turn.found || this.#isFull()) this.#knowledge = undefined;
    this.#turn = turn;
    if (lane === "bulk") {
      this.#knowledge ??= { known: new KnownEntities(this.#presentIds()), corpus: new Corpus() };
      clearTimeout(this.#idle);
      this.#idle = setTimeout(() => this.forget(), IDLE_MS).unref();
    }
    return new Planner(turn.ids, this.#knowledge);
  }

  forget(): void {
    clearTimeout(this.#idle);
    this.#knowledge = undefined;
  }

  #isFull(): boolean {
    const knowledge = this.#knowledge;
    return knowledge !== undefined && (knowledge.known.size > MOST_ALIASES || knowledge.corpus.size > MOST_TERMS);
  }

  #presentIds(): IdSource {
    const ids = (): IdSource => (this.#turn as Turn).ids;
    return { entityId: () => ids().entityId(), nextNumber: () => ids().nextNumber() };
  }
}
