import { InputError } from "../../model/errors.js";
import type { ItemEvent } from "../../model/item.js";
import type { Receipt } from "../../model/reports.js";
import { accept, inboxRows } from "../../pipeline/accept.js";
import type { Installation } from "../../pipeline/installation.js";
import { IMAGINED_IDS_START, type Preview } from "../../pipeline/preview.js";
import { addToInbox, type NewInboxRow, seenEvents } from "../../store/inbox.js";
import { addRunOptions, closeRun } from "../../store/runs.js";
import type { Sampler } from "../fields/judge/sample.js";
import { isTakenBack } from "../rollback/queries.js";

/** Where checked events go: into the inbox, or into a dry run. */
export interface Destination {
  take(events: readonly ItemEvent[], kind: NewInboxRow["kind"]): Promise<Receipt>;
  remove(deletions: readonly NewInboxRow[]): Promise<void>;
  /** Says that nothing more will come. `facts` are kept with the run. */
  close(facts: object): Promise<void>;
}

export function inboxDestination(installation: Installation, run: number): Destination {
  const { database, db } = installation;
  let total = 0;
  const requireNoRollback = async (): Promise<void> => {
    if (await isTakenBack(db, run))
      throw new InputError(
        `Run ${run} was taken back while it was being read. \`cris rollback ${run}\` takes back any rest.`,
      );
  };
  return {
    async take(events, kind) {
      const receipt = await accept(installation, events, run, kind);
      total += receipt.tickets.length;
      await requireNoRollback();
      return receipt;
    },
    async remove(deletions) {
      const tickets = await database.transaction((transaction) => addToInbox(transaction, deletions, "bulk", run));
      total += tickets.length;
      await (await installation.queues()).scheduleRows(tickets);
      await requireNoRollback();
    },
    async close(facts) {
      await addRunOptions(db, run, facts);
      await closeRun(db, run, total);
    },
  };
}

/** `sampler` is brought up to date with the items, since a dry run leaves none to be sampled afterwards. */
export function previewDestination(installation: Installation, preview: Preview, sampler: Sampler): Destination {
  const seen = new Set<string>();
  let id = IMAGINED_IDS_START;
  const apply = (rows: readonly NewInboxRow[]): Promise<void> =>
    preview.apply(
      rows.map((row) => ({ ...row, id: id++, item: row.externalId, run: null, event_id: null, field: null })),
    );
  return {
    async take(events, kind) {
      const rows = inboxRows(events, installation.config, kind);
      for (const key of await seenEvents(installation.db, rows)) seen.add(key);
      const fresh = rows.filter(
        ({ repository, eventId }) => eventId === undefined || seen.size < seen.add(`${repository}/${eventId}`).size,
      );
      await apply(fresh);
      for (const event of events) sampler.add(event);
      const duplicates = rows.length - fresh.length;
      return { accepted: events.length - duplicates, duplicates };
    },
    remove(deletions) {
      for (const deletion of deletions) sampler.remove(deletion);
      return apply(deletions);
    },
    close: async () => {},
  };
}
