import { isSourceError } from "../model/errors.js";
import { parseIdentifier } from "../model/identifiers.js";
import { identifierKey } from "../model/keys.js";
import { hasText, type MetadataValue } from "../model/metadata.js";
import { storable } from "../model/storable.js";
import { fold, tidy } from "../model/text.js";
import type { ProfileContext, SourceProfile } from "../plugin/filler.js";
import type { Fillers } from "../resolve/mentions/fillers.js";
import type { Db } from "../store/database.js";
import { type NewInboxRow, profileRef, type Ticket } from "../store/inbox.js";
import type { TaskRef } from "../store/tasks.js";

/** What a follow-up found: rows to add to the inbox, and a note if the source had no record. */
export interface Findings {
  readonly rows: readonly NewInboxRow[];
  readonly note: string | null;
  /** Stores other results, such as an enrichment record, under the writer's lock. Returns the inbox rows it adds. */
  readonly keep?: (db: Db, run: number | null) => Promise<Ticket[]>;
}

/** Asks a source for the profile of one identifier. The profile then takes the same path as an event. */
export async function fill({ source, key }: TaskRef, fillers: Fillers, context: ProfileContext): Promise<Findings> {
  const ref = profileRef({ scheme: source, id: key });
  const filler = fillers.all.get(source);
  if (!filler?.fromSource) throw new Error(`no filler for the source ${source} is configured`);
  try {
    const body = profileBody(source, key, await filler.fromSource(key, context));
    return { rows: [{ ...ref, action: "put", body }], note: null };
  } catch (error) {
    if (!isSourceError(error) || error.failure !== "not-found") throw error;
    // The record may have been locked or deactivated, so the values that it gave earlier are withdrawn.
    return { rows: [{ ...ref, action: "delete", body: null }], note: error.message };
  }
}

/** Gives a profile the shape of an item, with a field for each property, so that names in its values can be linked too. */
function profileBody(
  source: string,
  id: string,
  { values, identifiers = {}, names = [], successor }: SourceProfile,
): string {
  const metadata: Record<string, (MetadataValue & { visibility?: 0 })[]> = Object.create(null);
  for (const { property, value, visibility, authority } of values.filter(hasText)) {
    const name = storable(property);
    metadata[name] ??= [];
    metadata[name].push({
      value: storable(value.trim()),
      authority: authority ? storable(authority) : undefined,
      visibility: visibility === 0 ? 0 : undefined,
    });
  }
  const keys = [[source, successor ? [successor] : []] as const, ...Object.entries(identifiers)]
    .flatMap(([scheme, ids]) => ids.flatMap((text) => parseIdentifier(storable(scheme), storable(text)) ?? []))
    .map(identifierKey);
  const further = new Set(keys);
  further.delete(identifierKey({ scheme: source, id }));
  return JSON.stringify({
    id,
    metadata,
    identifiers: [...further],
    names: [...new Set(names.map((name) => tidy(storable(name))))].filter(fold),
  });
}
