import { enrich } from "../features/enrichment/enrich.js";
import type { HeldRecords } from "../features/enrichment/records.js";
import { formOf } from "../features/suggestions/merge/form.js";
import { issuedDate, parseInstant } from "../model/dates.js";
import type { Additions } from "../model/enrichment.js";
import { AFTER_ANY_PAPER, describedType } from "../model/entity-item.js";
import { type Item, isArchived } from "../model/item.js";
import { firstText } from "../model/metadata.js";
import type { Policy } from "../model/policy.js";
import type { Naming } from "../model/stored/entity.js";
import { bringsNews } from "../model/stored/item.js";
import { describeMentions } from "../resolve/mentions/digest.js";
import { withGains } from "../resolve/mentions/gained.js";
import { profilePolicy } from "../resolve/mentions/profile-policy.js";
import type { Change, Content } from "../resolve/plan/change.js";
import { mentionsWithSelf } from "../resolve/trusted/self.js";
import type { InboxRow } from "../store/inbox.js";
import { digest } from "./digest.js";
import type { Installation } from "./installation.js";

type Setup = Pick<Installation, "config" | "fillers">;

/** A change with what it was made from, so that it can be made again. */
export interface Prepared {
  readonly row: InboxRow;
  readonly policy: Policy;
  readonly change: Change;
}

/**
 * Reads an inbox row under a policy, with the records that are held for its item. This is most of a batch's work, and
 * none of it needs the writer's lock.
 */
export function prepare(row: InboxRow, policy: Policy, setup: Setup, held?: HeldRecords): Prepared {
  const { id, run, action, kind, repository, item: externalId, field, body } = row;
  const item = body === null ? undefined : (JSON.parse(body) as Item);
  const modified = bringsNews(row) && item?.lastModified ? (row.edited ?? parseInstant(item.lastModified)) : null;
  const prepared = (content: Content | null, enrichment?: Change["enrichment"], scope = field): Prepared => {
    const isRepeat = !held && kind !== "profile" && content !== null && content.digest === row.settled;
    const enriched = held?.enriched;
    return {
      row,
      policy,
      change: {
        kind,
        repository,
        externalId,
        action,
        arrival: id,
        run,
        modified,
        field: scope,
        content,
        enriched,
        enrichment,
        isRepeat,
      },
    };
  };
  if (!item || body === null || action === "delete") return prepared(null, held && { outcomes: [], wanted: [], run });
  const { config } = setup;
  if (!held && (kind !== "item" || config.enrichment.mode === "off"))
    return prepared(contentOf(item, body, row, policy, setup, []));

  const { metadata, outcomes, wanted } = enrich(item.metadata, held?.records ?? [], formOf(config), config.enrichment);
  const applied = outcomes.flatMap(({ state, additions }) => (state === "applied" ? additions : []));
  const isAsBefore = outcomes.every(({ id, state }) =>
    held?.records.some((one) => one.id === id && one.state === state),
  );
  return prepared(
    contentOf({ ...item, metadata }, body, row, policy, setup, applied),
    // A reprocess would ask for the whole back catalogue at once.
    { outcomes, wanted: action !== "relink" && isLookedUp(item) ? wanted : [], run },
    // A record that comes into force touches many fields.
    isAsBefore ? field : null,
  );
}

/** Whether an item is a work in the archive, and not a draft or an entity. */
export function isLookedUp(item: Item): boolean {
  return isArchived(item) && !describedType(item);
}

function contentOf(
  item: Item,
  body: string,
  row: InboxRow,
  policy: Policy,
  { fillers }: Setup,
  applied: readonly Additions[],
): Content {
  const { kind, repository, item: externalId } = row;
  const rules = kind === "profile" ? profilePolicy(item, policy) : policy;
  const own = isArchived(item) ? mentionsWithSelf(item, { kind, repository, externalId }, rules, fillers) : [];
  const mentions = withGains(own, applied);
  const issued = describedType(item) ? AFTER_ANY_PAPER : issuedDate(firstText(item.metadata, "dc.date.issued") ?? "");
  return {
    body,
    issued,
    mentions,
    digest: digest(issued + describeMentions(mentions, (scheme) => fillers.fetches(scheme))),
    namings: kind === "profile" ? namingsOf(item) : [],
  };
}

function namingsOf(profile: Item): Naming[] {
  const identifiers = profile.identifiers as string[];
  const named = (profile.names as string[]).map((name) => ({ name, qualifier: "", identifiers: [] }));
  return identifiers.length > 0 ? [{ name: "", qualifier: "", identifiers }, ...named] : named;
}
