import type { Policy } from "../model/policy.js";
import type { Problem, Summary } from "../model/reports.js";
import type { Tally } from "../model/stored/tally.js";
import { addTally, emptyTally } from "../model/stored/tally.js";
import { Planner } from "../resolve/plan/planner.js";
import type { InboxRow } from "../store/inbox.js";
import { idsFrom } from "../store/writer.js";
import type { Installation } from "./installation.js";
import { load } from "./load.js";
import { prepare } from "./prepare.js";
import { rebuildIfDue } from "./rebuild.js";
import { PROBLEMS_SHOWN, summarise } from "./runs.js";

/** A dry run numbers its items and aliases from here, far above stored ids, so that the two cannot collide. */
export const IMAGINED_IDS_START = 2 ** 52;
const EXAMPLES_SHOWN = 20;

/** A dry run: decides as a worker would, but keeps every result in memory. It stores no item, entity or link. */
export class Preview {
  /** The first few entities that would be created. */
  readonly examples: { type: string; name: string }[] = [];
  readonly #tally: Tally = emptyTally();
  readonly #problems: Problem[] = [];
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
    const { tallies, entities } = this.#planner.decide(changes);
    for (const tally of tallies.values()) addTally(this.#tally, tally);
    for (const { before, after } of entities)
      if (!before && this.examples.length < EXAMPLES_SHOWN) this.examples.push({ type: after.type, name: after.name });
  }

  summary(): Summary {
    return {
      ...summarise(this.#tally),
      failed: this.#problems.length,
      problems: this.#problems.slice(0, PROBLEMS_SHOWN),
    };
  }
}
