import { setTimeout as sleep } from "node:timers/promises";
import { InputError, messageOf } from "../../model/errors.js";
import { jsonWithoutFields } from "../../model/hidden.js";
import { DEFAULT_REPOSITORY } from "../../model/item.js";
import { storable } from "../../model/storable.js";
import { accept, parseEvents } from "../../pipeline/accept.js";
import type { Installation } from "../../pipeline/installation.js";
import { hiddenFields } from "../../runtime/config/hidden-fields.js";
import { isOutage } from "../../store/database.js";
import { keepUnreadable } from "../../store/inbox.js";

interface PublishedJob {
  readonly id?: string;
  readonly data: unknown;
  readonly attemptsMade: number;
  readonly opts: { readonly attempts?: number };
}

const OUTAGE_PAUSE_MS = 1000;

/**
 * Moves a job of `cris-events` into the inbox. Until then the job is the only copy, and its publisher may have allowed
 * it a single attempt, so an outage of the database is waited out here.
 */
export async function acceptPublished(installation: Installation, job: PublishedJob): Promise<void> {
  for (;;) {
    try {
      return await store(installation, job);
    } catch (error) {
      if (!isOutage(error)) throw error;
      await installation.recover(error);
      // If the process is told to stop meanwhile, the job stalls and BullMQ hands it to another worker.
      await sleep(OUTAGE_PAUSE_MS, undefined, { ref: false });
    }
  }
}

async function store(installation: Installation, { id = "", data, attemptsMade, opts }: PublishedJob): Promise<void> {
  try {
    await accept(installation, parseEvents(data));
  } catch (error) {
    const willBeRetried =
      isOutage(error) || (!(error instanceof InputError) && attemptsMade + 1 < (opts.attempts ?? 1));
    if (!willBeRetried) {
      const origin = storable(`job ${id} of cris-events`);
      const { config } = installation;
      const hidden = [DEFAULT_REPOSITORY, ...Object.keys(config.repositories)].flatMap((name) =>
        hiddenFields(config, name),
      );
      const body = jsonWithoutFields(data ?? null, hidden);
      await keepUnreadable(installation.db, origin, body, storable(messageOf(error)));
    }
    throw error;
  }
}
