import { EVENT_TYPES } from "../../../model/item.js";
import { parseEventFilter } from "../../../runtime/config/event-filter.js";
import type { DspaceSettings } from "./dspace-settings.js";
import type { Notes } from "./notes.js";

/** The filter of the consumer that creates entities. */
export function importEvents(settings: DspaceSettings, notes: Notes): string | undefined {
  const consumer = settings.names(/^event\.consumer\.([^.]+)\.(?:class|filters)$/).find((name) => {
    const type = settings.text(`event.consumer.${name}.class`)?.value;
    return type ? type.endsWith(".CrisConsumer") : name === "crisorcid" || name === "crisconsumer";
  });
  const filter = consumer && settings.text(`event.consumer.${consumer}.filters`);
  if (!consumer || !filter) return undefined;

  const running = settings.list("event.dispatcher.default.consumers");
  if (running && !running.value.includes(consumer))
    notes.remark(running, `${consumer} is not among the consumers, so DSpace did not run it; here it always runs`);
  // DSpace drops a word that it does not know, and goes on.
  const types = parseEventFilter(filter.value, (fault) => notes.lost(filter, `${filter.key}: ${fault}`));
  if (types.size === 0) return undefined;
  if (!types.has("Delete")) notes.remark(filter, "Delete was added, so that a deleted item loses its links here too");
  return `Item+${EVENT_TYPES.filter((type) => type === "Delete" || types.has(type)).join("|")}`;
}
