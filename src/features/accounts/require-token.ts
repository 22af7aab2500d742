import { createHash, timingSafeEqual } from "node:crypto";
import { ConfigError } from "../../model/errors.js";
import type { Config } from "../../runtime/config/config.js";
import { OPEN, PUBLISHERS } from "../common/routes/access.js";
import type { App } from "../common/routes/app.js";
import { HttpError } from "../common/routes/problems.js";
import { isSignedIn } from "./routes.js";
import type { Sessions } from "./sessions.js";

interface Holder {
  readonly digest: Buffer;
  /** Undefined for the administrator. */
  readonly repository?: string;
}

/** Refuses requests without a token, before their bodies are read. A wrong token is refused on open routes too. */
export function requireToken(app: App, token: string, publishers: Config["publishers"], sessions: Sessions): void {
  const holders = holdersOf(token, publishers);
  app.decorateRequest("audience", "public");
  app.decorateRequest("repository", undefined);
  app.addHook("onRequest", async (request, reply) => {
    const given = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1];
    const holder = given === undefined ? undefined : findHolder(holders, given);
    const security = request.is404 ? OPEN : request.routeOptions.schema?.security;
    reply.header("vary", "authorization, cookie");
    if (holder?.repository !== undefined) {
      if (security !== OPEN && security !== PUBLISHERS)
        throw new HttpError(403, "A publisher's token can only send events.");
      request.repository = holder.repository;
    } else if (holder || (given === undefined && (await isSignedIn(request, sessions)))) {
      request.audience = "administrator";
    } else if (given !== undefined || security !== OPEN) {
      reply.header("www-authenticate", "Bearer");
      throw new HttpError(
        401,
        given === undefined ? "Send the token as `Authorization: Bearer <token>`." : "The token is wrong.",
      );
    }
  });
}

function holdersOf(administrator: string, publishers: Config["publishers"]): Holder[] {
  const holders: Holder[] = [{ digest: digest(administrator) }];
  for (const [name, { token, repository }] of Object.entries(publishers)) {
    if (token === administrator)
      throw new ConfigError(`The publisher "${name}" has the administrator's token. Give it one of its own.`);
    holders.push({ digest: digest(token), repository });
  }
  return holders;
}

/** Compares with every token, so that the time taken does not show which one matched. */
function findHolder(holders: readonly Holder[], token: string): Holder | undefined {
  const given = digest(token);
  return holders.filter((holder) => timingSafeEqual(holder.digest, given))[0];
}

/** Hashing first gives equal lengths, so that not even the token's length shows in the time taken. */
function digest(token: string): Buffer {
  return createHash("sha256").update(token).digest();
}
