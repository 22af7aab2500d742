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
export class Sessions {
  readonly #installation: Installation;
  readonly #token: string;

  constructor(installation: Installation, token: string) {
    this.#installation = installation;
    this.#token = token;
  }

  async start(name: string | undefined): Promise<{ secret: string; session: Session }> {
    const secret = randomBytes(32).toString("base64url");
    const session = { name: storable(name ?? "").trim() || null };
    await addSession(this.#installation.db, this.#digest(secret), session, SESSION_SECONDS);
    return { secret, session };
  }

  find(secret: string): Promise<Session | undefined> {
    return readSession(this.#installation.db, this.#digest(secret));
  }

  end(secret: string): Promise<void> {
    return removeSession(this.#installation.db, this.#digest(secret));
  }

  #digest(secret: string): Buffer {
    return createHmac("sha256", this.#token).update(secret).digest();
  }
}
