import { groupBy, remembered } from "../../model/collections.js";
import { Recent } from "../../model/recent.js";
import type {
  Found,
  Key,
  Question,
  Registries,
  RegistryKind,
  RegistryRecord,
  Search,
} from "../../resolve/registries/registry.js";
import type { Db } from "../../store/database.js";
import type { Copy } from "../../store/registries.js";
import { inTimeSlices } from "../time-slices.js";
import { CachedCopy } from "./cached-copy.js";

const ANSWERS_KEPT = 20_000;

type AnyQuestion = Question<RegistryRecord, unknown>;

/** One question about one text. It has no `outcome` until its records have been fetched. */
interface Asked {
  readonly question: AnyQuestion;
  readonly text: string;
  /** An error is kept and thrown to whoever asked, so that it fails one item and not the batch. */
  outcome?: { readonly answer: unknown } | { readonly error: unknown };
}

interface Running {
  readonly asked: Asked;
  readonly search: Search<RegistryRecord, unknown>;
  keys: readonly Key[];
}

/** What this process remembers of the copies that are loaded. It is thrown away when any of them is replaced. */
export class RegistryCache {
  readonly copies: readonly Copy[];
  readonly lists: ReadonlyMap<string, readonly CachedCopy[]>;
  readonly #answers = new Map<AnyQuestion, Recent<string, Asked>>();

  constructor(copies: readonly Copy[]) {
    this.copies = copies;
    this.lists = groupBy(
      copies.map((copy) => new CachedCopy(copy)),
      ({ copy }) => copy.registry,
    );
  }

  isOf(copies: readonly Copy[]): boolean {
    return copies.length === this.copies.length && copies.every(({ id }, at) => id === this.copies[at]?.id);
  }

  answersTo(question: AnyQuestion): Recent<string, Asked> {
    return remembered(this.#answers, question, () => new Recent(ANSWERS_KEPT));
  }
}

/** The registries as one batch sees them. It gathers the questions that it cannot answer yet, to answer them together. */
export class Consultation implements Registries {
  /** How often `ask` has had no answer yet. */
  misses = 0;
  readonly #cache: RegistryCache;
  /** Apart from the cache, which could forget an answer before the batch has used it. */
  readonly #asked = new Map<AnyQuestion, Map<string, Asked>>();
  #open: Asked[] = [];

  constructor(cache: RegistryCache) {
    this.#cache = cache;
  }

  has({ name }: RegistryKind): boolean {
    return this.#cache.lists.has(name);
  }

  ask<Entry extends RegistryRecord, Answer>(question: Question<Entry, Answer>, text: string): Answer | undefined {
    if (!this.has(question.kind)) return undefined;
    const texts = remembered(this.#asked, question, () => new Map());
    const { outcome } = remembered(
      texts,
      text,
      () => this.#cache.answersTo(question).get(text) ?? this.#putOff({ question, text }),
    );
    if (outcome && "error" in outcome) throw outcome.error;
    if (!outcome) this.misses++;
    return outcome?.answer as Answer | undefined;
  }

  /** Runs the open questions side by side, with one look-up for all the keys that they need next. */
  async answerOpen(db: Db): Promise<void> {
    const byRegistry = groupBy(this.#open, ({ question }) => question.kind.name);
    this.#open = [];
    for (const [registry, open] of byRegistry) {
      let running = open.map((asked): Running => ({ asked, search: asked.question.answer(asked.text), keys: [] }));
      while (running.length > 0) {
        const found = await this.#find(
          db,
          registry,
          running.map(({ keys }) => keys),
        );
        await inTimeSlices(running, (one) => this.#resume(one, found));
        running = running.filter(({ asked }) => !asked.outcome);
      }
    }
  }

  #putOff(asked: Asked): Asked {
    this.#open.push(asked);
    return asked;
  }

  #resume(running: Running, found: Found<RegistryRecord>): void {
    const { asked, search } = running;
    try {
      const step = search.next(found);
      if (step.done) asked.outcome = { answer: step.value };
      else running.keys = step.value;
    } catch (error) {
      asked.outcome = { error };
    }
    if (asked.outcome) this.#cache.answersTo(asked.question).set(asked.text, asked);
  }

  async #find(db: Db, registry: string, keys: readonly (readonly Key[])[]): Promise<Found<RegistryRecord>> {
    const lists: Found<RegistryRecord>[] = [];
    for (const list of this.#cache.lists.get(registry) ?? []) lists.push(await list.find(db, keys));
    return {
      records: (key) => lists.flatMap((found) => found.records(key)),
      count: (key) => lists.reduce((sum, found) => sum + found.count(key), 0),
    };
  }
}
