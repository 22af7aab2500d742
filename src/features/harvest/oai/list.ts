import type { RecordReader } from "../../../formats/oai/record.js";
import { isSourceError, messageOf } from "../../../model/errors.js";
import type { ReadResult } from "../../../model/read-result.js";
import type { HarvestContext } from "../harvester.js";
import { datestampOf, nextFrom, type Position } from "./cursor.js";
import { eventsIn, warning } from "./events.js";
import { pagesFrom } from "./pages.js";
import { type Identity, isOaiError, type Provider, type Reply } from "./provider.js";

/** What one harvest works with. */
export interface Session {
  readonly provider: Provider;
  readonly identity: Identity;
  readonly reader: RecordReader;
  readonly context: HarvestContext;
}

export interface ListPage {
  readonly results: readonly ReadResult[];
  readonly position: Position;
}

const MOST_RESTARTS = 2;
const STALE_TOKEN_MS = 24 * 3_600_000;

/** Reads one set's changes from a position on. When a token has expired the list starts again, as it has no order. */
export async function* listRecords(session: Session, start: Position): AsyncIterable<ListPage> {
  let position = start;
  for (let restarts = 0; ; restarts++) {
    try {
      for await (const page of readList(session, position)) {
        position = page.position;
        yield page;
      }
      return;
    } catch (error) {
      if (restarts === MOST_RESTARTS || !isTokenLost(error, session, position, position === start)) throw error;
      position = { ...position, underWay: undefined };
      yield { results: [warning(`${messageOf(error)}; starting the list again`)], position };
    }
  }
}

async function* readList(session: Session, position: Position): AsyncIterable<ListPage> {
  const { provider, reader, context } = session;
  const { set, prefix, from, underWay } = position;
  const first = await (underWay
    ? provider.ask("ListRecords", { resumptionToken: underWay.token })
    : askFirstPage(session, position));
  const startedAt = underWay?.startedAt ?? first.date;
  let newest = underWay?.newest ?? from ?? 0;
  for await (const reply of pagesFrom(provider, "ListRecords", first)) {
    const events = await eventsIn(reply, reader, context);
    newest = Math.max(newest, events.newest);
    const { token, date: issuedAt } = reply;
    yield {
      results: events.results,
      position:
        token === undefined
          ? { set, prefix, from: nextFrom(startedAt, newest) }
          : { set, prefix, from, underWay: { token, startedAt, issuedAt, newest } },
    };
  }
}

async function askFirstPage({ provider, identity }: Session, { set, prefix, from }: Position): Promise<Reply> {
  const ask = (hasSeconds: boolean): Promise<Reply> =>
    provider.ask("ListRecords", {
      metadataPrefix: prefix,
      set: set || undefined,
      from: from === undefined ? undefined : datestampOf(from, hasSeconds),
    });
  try {
    return await ask(identity.hasSeconds);
  } catch (error) {
    // Fall back on a date without a time, which the protocol requires every repository to accept.
    if (identity.hasSeconds && from !== undefined && isOaiError(error, "badArgument")) return ask(false);
    throw error;
  }
}

/**
 * Not every repository reports an expired token as bad, and a token from an earlier harvest must not block all
 * later ones. An outage is no reason to give up a long list, unless it has met the same token for a day.
 */
function isTokenLost(
  error: unknown,
  { identity, context }: Session,
  { underWay }: Position,
  isSaved: boolean,
): boolean {
  if (!underWay || !isSourceError(error) || context.signal.aborted) return false;
  if (isOaiError(error, "badResumptionToken")) return true;
  if (!isSaved || error.failure === "refused" || error.retryAfterMs) return false;
  return error.failure === "bad-request" || identity.date - underWay.issuedAt > STALE_TOKEN_MS;
}
