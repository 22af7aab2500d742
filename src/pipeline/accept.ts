import { type Fault, InputError } from "../model/errors.js";
import { parseEvent } from "../model/event.js";
import { withoutFields } from "../model/hidden.js";
import type { ItemEvent } from "../model/item.js";
import { MOST_FAULTS } from "../model/limits.js";
import { memoise } from "../model/memoise.js";
import type { Receipt } from "../model/reports.js";
import type { Config } from "../runtime/config/config.js";
import { hiddenFields } from "../runtime/config/hidden-fields.js";
import { addToInbox, isSmall, type NewInboxRow, type Ticket, withoutDuplicates } from "../store/inbox.js";
import type { Installation } from "./installation.js";

/** Checks one event or a list of them, and names the faults of all of them. */
export function parseEvents(input: unknown, repository?: string): ItemEvent[] {
  if (!Array.isArray(input)) return [parseEvent(input, repository)];
  const events: ItemEvent[] = [];
  const faults: Fault[] = [];
  for (const [index, entry] of input.entries()) {
    if (faults.length >= MOST_FAULTS) break;
    try {
      events.push(parseEvent(entry, repository));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { at, message } of error.faults) faults.push({ at: at ? `[${index}].${at}` : `[${index}]`, message });
    }
  }
  if (faults.length > 0) throw new InputError(faults);
  return events;
}

/** The inbox rows of those events whose type the configuration's `events` lists, without their hidden fields. */
export function inboxRows(
  events: readonly ItemEvent[],
  config: Config,
  kind: NewInboxRow["kind"] = "item",
): NewInboxRow[] {
  const hiddenIn = memoise((repository) => hiddenFields(config, repository), 100);
  return events
    .filter(({ type }) => config.events.has(type))
    .map(({ id, type, repository, item }) => ({
      action: type === "Delete" ? "delete" : "put",
      kind,
      repository,
      externalId: item.id,
      eventId: id,
      body: JSON.stringify(kind === "item" ? withoutFields(item, hiddenIn(repository)) : item),
    }));
}

/** Commits events to the inbox, all or none, and schedules them. A run's events, or many, go to the bulk lane. */
export async function accept(
  installation: Installation,
  events: readonly ItemEvent[],
  run: number | null = null,
  kind: NewInboxRow["kind"] = "item",
): Promise<Receipt & { tickets: Ticket[] }> {
  const rows = inboxRows(events, installation.config, kind);
  const lane = run === null && isSmall(rows) ? "live" : "bulk";
  const queues = await installation.queues();
  const tickets = await installation.database.transaction(async (transaction) =>
    addToInbox(transaction, await withoutDuplicates(transaction.db, rows, run), lane, run),
  );
  if (lane === "live" && installation.atOnce) installation.atOnce.take(tickets);
  else await queues.scheduleRows(tickets);
  const duplicates = rows.length - tickets.length;
  const outcomes = { accepted: tickets.length, duplicate: duplicates, filtered: events.length - rows.length };
  for (const [outcome, count] of Object.entries(outcomes))
    installation.meter.count("cris_events_received_total", { outcome }, count);
  return { accepted: events.length - duplicates, duplicates, tickets };
}
