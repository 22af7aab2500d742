// The first step: inbox rows are read into changes. It is most of a batch's work, and needs no lock.

import { issuedDate, parseInstant } from "../model/dates.js";
import { AFTER_ANY_PAPER, describedType } from "../model/entity-item.js";
import { messageOf } from "../model/errors.js";
import type { Item } from "../model/item.js";
import { isArchived } from "../model/item.js";
import { firstText } from "../model/metadata.js";
import type { Policy } from "../model/policy.js";
import type { Naming } from "../model/stored/entity.js";
import type { StoredItem } from "../model/stored/item.js";
import { bringsNews } from "../model/stored/item.js";
import type { ItemRef } from "../model/stored/ref.js";
import { digestOf } from "../resolve/mentions/digest.js";
import type { Fillers } from "../resolve/mentions/fillers.js";
import { withGains } from "../resolve/mentions/gained.js";
import { profilePolicy } from "../resolve/mentions/profile-policy.js";
import type { Change, Content } from "../resolve/plan/change.js";
import type { Registries } from "../resolve/registries/registry.js";
import { mentionsWithSelf } from "../resolve/trusted/self.js";
import type { Db } from "../store/database.js";
import type { InboxRow } from "../store/inbox.js";
import type { Supplement, Supplemented } from "./hooks.js";
import type { Installation } from "./installation.js";

/** What items are read with. */
interface Means {
  readonly policy: Policy;
  readonly fillers: Fillers;
  readonly registries: Registries;
}

/** A change with its row and policy, from which load.ts makes it again if the item's records have changed meanwhile. */
export interface Prepared {
  readonly row: InboxRow;
  readonly policy: Policy;
  readonly change: Change;
}

/** A row that cannot be read is handed to `fail`, and left out. */
export async function prepare(
  { db, hooks, fillers, registries }: Installation,
  pending: readonly InboxRow[],
  policy: Policy,
  fail: (row: InboxRow, cause: string) => unknown,
): Promise<Prepared[]> {
  if (pending.length === 0) return [];
  const rows = await hooks.withoutEchoes(pending);
  const supplementOf = await hooks.supplements.read(db, rows.map(refOf));
  const changes = await registries.read(db, rows, (row, registries) =>
    attempt(() => changeOf(row, { policy, fillers, registries }, supplementOf(refOf(row)))),
  );
  const batch: Prepared[] = [];
  for (const [at, row] of rows.entries()) {
    const change = changes[at];
    if (change instanceof Error) await fail(row, `a filler failed: ${change.message}`);
    else if (change) batch.push({ row, policy, change });
  }
  return batch;
}

export function changeOf(row: InboxRow, means: Means, supplement: Supplement | undefined): Change {
  const { id: arrival, run, action, kind, repository, item: externalId, body } = row;
  const item = body === null ? undefined : (JSON.parse(body) as Item);
  const modified = bringsNews(row) && item?.lastModified ? (row.edited ?? parseInstant(item.lastModified)) : null;
  const isGone = !item || body === null || action === "delete";
  const added = isGone ? undefined : supplement?.layOver(item, action);
  const content = isGone ? null : contentOf(refOf(row), item, body, means, added);
  return {
    kind,
    repository,
    externalId,
    action,
    arrival,
    run,
    modified,
    content,
    reset: row.reset ?? undefined,
    isRollback: row.isRollback === true,
    field: added?.hasChanged ? null : row.field,
    enriched: supplement?.revision,
    enrichment: supplement && { outcomes: [], wanted: [], ...added?.outcome, run },
    isRepeat: supplement?.revision === undefined && kind !== "profile" && !!content && content.digest === row.digest,
  };
}

/** The content of stored items, as today's policy reads them. One that cannot be read throws, unless `fail` is given. */
export async function readStored(
  { hooks, fillers, registries }: Installation,
  db: Db,
  items: readonly StoredItem[],
  policy: Policy,
  fail?: (item: StoredItem, error: Error) => void,
): Promise<(Content | null)[]> {
  const supplementOf = await hooks.supplements.read(db, items);
  const contents = await registries.read(db, items, (stored, registries) =>
    attempt(() => {
      if (stored.body === null) return null;
      const item = JSON.parse(stored.body) as Item;
      const added = supplementOf(stored)?.layOver(item, "relink");
      return contentOf(stored, item, stored.body, { policy, fillers, registries }, added);
    }),
  );
  return items.map((item, at) => {
    const content = contents[at] ?? null;
    if (!(content instanceof Error)) return content;
    if (!fail) throw content;
    fail(item, content);
    return null;
  });
}

/** Gives the error in place of the result, so that one item's failure does not end the reading of the others. */
function attempt<Result>(work: () => Result): Result | Error {
  try {
    return work();
  } catch (error) {
    return error instanceof Error ? error : new Error(messageOf(error));
  }
}

export function refOf({ kind, repository, item }: InboxRow): ItemRef {
  return { kind, repository, externalId: item };
}

function contentOf(
  ref: ItemRef,
  own: Item,
  body: string,
  { policy, fillers, registries }: Means,
  added: Supplemented | undefined,
): Content {
  const item = added ? { ...own, metadata: added.metadata } : own;
  const isProfile = ref.kind === "profile";
  const rules = isProfile ? profilePolicy(item, policy) : policy;
  const mentions = withGains(
    isArchived(item) ? mentionsWithSelf(item, ref, rules, fillers, registries) : [],
    added?.additions ?? [],
  );
  const issued = describedType(item) ? AFTER_ANY_PAPER : issuedDate(firstText(item.metadata, "dc.date.issued") ?? "");
  return {
    body,
    issued,
    mentions,
    digest: digestOf(mentions, issued, fillers),
    namings: isProfile ? namingsOf(item) : [],
  };
}

function namingsOf(profile: Item): Naming[] {
  const identifiers = profile.identifiers as string[];
  const named = (profile.names as string[]).map((name) => ({ name, qualifier: "", identifiers: [] }));
  return identifiers.length > 0 ? [{ name: "", qualifier: "", identifiers }, ...named] : named;
}
