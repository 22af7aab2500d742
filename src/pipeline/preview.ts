import { withoutEchoes } from "../features/write-back/echoes.js";
import { messageOf } from "../model/errors.js";
import type { Policy } from "../model/policy.js";
import type { Problem, Summary } from "../model/reports.js";
import type { Tally } from "../model/stored/tally.js";
import { addTally, emptyTally } from "../model/stored/tally.js";
import { Planner } from "../resolve/plan/planner.js";
import type { InboxRow } from "../store/inbox.js";
import { Ids } from "../store/writer.js";
import type { Installation } from "./installation.js";
import { loadPrepared } from "./load.js";
import { type Prepared, prepare } from "./prepare.js";
import { PROBLEMS_SHOWN, summarise } from "./runs.js";

/** Above any number in the database, so that nothing imagined is mistaken for something stored. */
export const IMAGINED_IDS_START = 2 ** 52;
const EXAMPLES_SHOWN = 20;

/** A dry run: decides as a worker would, but keeps every result in memory. It takes no lock and writes nothing. */
export class Preview {
  /** The first few entities that would be created. */
  readonly examples: { type: string; name: string }[] = [];
  readonly #tally: Tally = emptyTally();
  readonly #problems: Problem[] = [];
  readonly #installation: Installation;
  readonly #policy: Policy;
  readonly #planner = new Planner(new Ids(IMAGINED_IDS_START));

  constructor(installation: Installation, policy: Policy) {
    this.#installation = installation;
    this.#policy = policy;
  }

  async apply(rows: readonly InboxRow[]): Promise<void> {
    const { database } = this.#installation;
    const batch = (await withoutEchoes(this.#installation, rows)).flatMap((row) => this.#prepare(row));
    const changes = await database.snapshot((db) => loadPrepared(this.#installation, db, this.#planner, batch));
    for (const change of changes) this.#planner.apply(change);
    const { tallies, entities } = this.#planner.takePlan();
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

  #prepare(row: InboxRow): Prepared[] {
    try {
      return [prepare(row, this.#policy, this.#installation)];
    } catch (error) {
      const [subject, at] = [`${row.repository}/${row.item}`, new Date().toISOString()];
      this.#problems.push({
        state: "failed",
        kind: "event",
        subject,
        cause: `a filler failed: ${messageOf(error)}`,
        at,
      });
      return [];
    }
  }
}
