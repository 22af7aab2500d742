import { createHmac, randomBytes } from "node:crypto";
import { storable } from "../../model/storable.js";
import type { Installation } from "../../pipeline/installation.js";
import { addSession, readSession, removeSession, type Session } from "./queries.js";

/** Long enough that nobody has to sign in twice in a working day. */
export const SESSION_SECONDS = 12 * 3600;

/**
 * Browsers' sessions. The database holds only a hash of each one's secret, keyed with the administrator's token. So a
 * session is valid in every process, and changing the token ends them all.
 */
export interface Sessions {
  start(name: string | undefined): Promise<{ secret: string; session: Session }>;
  find(secret: string): Promise<Session | undefined>;
  end(secret: string): Promise<void>;
}

export function openSessions(installation: Installation, token: string): Sessions {
  const digest = (secret: string): Buffer => createHmac("sha256", token).update(secret).digest();
  return {
    async start(name) {
      const secret = randomBytes(32).toString("base64url");
      const session = { name: storable(name ?? "").trim() || null };
      await addSession(installation.db, digest(secret), session, SESSION_SECONDS);
      return { secret, session };
    },
    find: (secret) => readSession(installation.db, digest(secret)),
    end: (secret) => removeSession(installation.db, digest(secret)),
  };
}
