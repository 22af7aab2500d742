import { isUuid } from "../../model/authority.js";
import type { Decision } from "../../model/decision.js";
import { NotFoundError } from "../../model/errors.js";
import type { Policy } from "../../model/policy.js";
import type { KnownEntity } from "../../model/stored/entity.js";
import type { StoredItem } from "../../model/stored/item.js";
import type { ItemRef } from "../../model/stored/ref.js";
import type { Installation } from "../../pipeline/installation.js";
import { loadCandidates, loadItems } from "../../pipeline/load.js";
import { loadEntities } from "../../pipeline/load-entities.js";
import { readStored } from "../../pipeline/prepare.js";
import { schedule, write } from "../../pipeline/write.js";
import { asWriter } from "../../pipeline/writer.js";
import type { Mention } from "../../resolve/mentions/mention.js";
import { withDescendants } from "../../resolve/mentions/mention.js";
import { Planner } from "../../resolve/plan/planner.js";
import type { Question, RegistryRecord } from "../../resolve/registries/registry.js";
import type { Db, Transaction } from "../../store/database.js";
import { readDecision } from "../../store/decisions.js";
import { addToInbox } from "../../store/inbox.js";
import { startRun } from "../../store/runs.js";

export interface Decided {
  readonly decision: Decision;
  /** The run of the follow-up work that it caused, if any. */
  readonly run: number | undefined;
}

export interface SeveralDecided extends Pick<Decided, "run"> {
  readonly decisions: readonly Decision[];
}

/** Runs one curator's decision, or its undoing, as the only writer. `work` returns the decision's number. */
export async function atDesk(installation: Installation, work: (desk: Desk) => Promise<number>): Promise<Decided> {
  const { decisions, run } = await severalAtDesk(installation, async (desk) => [await work(desk)]);
  return { decision: decisions[0] as Decision, run };
}

/** The same for several decisions, of which all are recorded or none. */
export async function severalAtDesk(
  installation: Installation,
  work: (desk: Desk) => Promise<readonly number[]>,
): Promise<SeveralDecided> {
  const policy = await installation.policy();
  const { decisions, run, followUps } = await asWriter(installation, "live", async (transaction, { ids }) => {
    const { db } = transaction;
    const desk = new Desk(installation, transaction, new Planner(ids), policy);
    const made = await work(desk);
    const run = await startRun(db, "decision");
    const written = await write(installation, transaction, desk.planner.takePlan(), run);
    const relinks = await addToInbox(
      transaction,
      desk.toRelink.map((ref) => ({ ...ref, action: "relink", body: null })),
      "live",
      run,
    );
    const decisions: Decision[] = [];
    for (const id of made) {
      const found = await readDecision(db, id);
      if (!found) throw new Error(`decision ${id} was not recorded`);
      decisions.push(found.decision);
    }
    return { decisions, run, followUps: { ...written, tickets: [...written.tickets, ...relinks] } };
  });
  await schedule(installation, followUps);
  return { decisions, run: followUps.tickets.length + followUps.tasks.length > 0 ? run : undefined };
}

/** Gives a curator's decision a planner, and loads entities and items into it as they are asked for. */
export class Desk {
  readonly transaction: Transaction;
  readonly db: Db;
  readonly planner: Planner;
  /** Items to be decided again afterwards. */
  readonly toRelink: ItemRef[] = [];
  readonly #installation: Installation;
  readonly #policy: Policy;

  constructor(installation: Installation, transaction: Transaction, planner: Planner, policy: Policy) {
    this.#installation = installation;
    this.transaction = transaction;
    this.db = transaction.db;
    this.planner = planner;
    this.#policy = policy;
  }

  /** The entity that an id stands for today. It goes into the change feed, and its blocks will be compared again. */
  async entity(id: string): Promise<KnownEntity> {
    const normal = id.trim().toLowerCase();
    if (isUuid(normal)) await loadEntities(this.db, this.planner.known, { ids: [normal] });
    const entity = this.planner.known.follow(normal);
    if (!entity) throw new NotFoundError(`There is no entity ${id}.`);
    this.planner.touch(entity);
    this.planner.noteEdit(entity);
    return entity;
  }

  /** Undefined if the registry is not loaded. */
  async ask<Entry extends RegistryRecord, Answer>(
    question: Question<Entry, Answer>,
    text: string,
  ): Promise<Answer | undefined> {
    const [answer] = await this.#installation.registries.read(this.db, [text], (_, copies) =>
      copies.ask(question, text),
    );
    return answer;
  }

  /** A stored item, with its mentions under today's policy and all the entities that they have or name. */
  async item(ref: ItemRef): Promise<{ item: StoredItem; mentions: readonly Mention[] } | undefined> {
    const { db, planner } = this;
    await loadItems(db, planner, [ref]);
    const item = planner.item(ref);
    if (!item) return undefined;
    const [content = null] = await readStored(this.#installation, db, [item], this.#policy);
    await loadCandidates(db, planner, [{ ...ref, content }]);
    return { item, mentions: withDescendants(content?.mentions ?? []) };
  }
}
