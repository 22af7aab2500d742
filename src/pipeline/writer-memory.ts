import { Planner } from "../resolve/plan/planner.js";
import type { Lane } from "../store/work-tables.js";
import type { Turn } from "../store/writer.js";

/** Together they take about 200 MB. */
const MOST_ALIASES = 120_000;
const MOST_TERMS = 400_000;
const IDLE_MS = 10_000;

/**
 * Lets each batch of a bulk load start from the entities and counts that the one before it had in memory. They are used
 * only if that batch was the last turn to commit, so another writer or a rollback costs time and nothing else.
 */
export class WriterMemory {
  #last: { readonly planner: Planner; readonly turn: string } | undefined;
  readonly #idle = setTimeout(() => this.forget(), IDLE_MS).unref();

  /** The turn must write just what this planner decides, or the next batch would start from wrong entities. */
  plannerFor(turn: Turn, lane: Lane): Planner {
    const last = this.#last;
    const earlier = last?.turn === turn.ledger.lastTurn && !isFull(last.planner) ? last.planner : undefined;
    const planner = new Planner(turn.ids, earlier);
    // A live batch keeps a bulk load's memory up to date, but does not start one.
    this.#last = lane === "bulk" || earlier ? { planner, turn: turn.id } : undefined;
    if (lane === "bulk") this.#idle.refresh();
    return planner;
  }

  forget(): void {
    this.#last = undefined;
  }
}

function isFull({ known, evidence }: Planner): boolean {
  return known.size > MOST_ALIASES || evidence.corpus.size > MOST_TERMS;
}
