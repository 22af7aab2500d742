import { SourceError } from "../../model/errors.js";
import type { SourceContext, SourceSettings } from "../../plugin/source-context.js";
import { textAt } from "./text-at.js";

/** A service that gives access tokens for OAuth client credentials. */
export interface TokenIssuer {
  readonly name: string;
  /** Its key under `sources`. */
  readonly source: string;
  readonly scope?: string;
  /** True sends the credentials by HTTP Basic, and not in the form. */
  readonly basic?: boolean;
}

// Tokens by their credentials. They are kept as promises, so that concurrent calls share one request. A token is
// renewed when the service refuses it, not by its expiry time.
const tokens = new Map<string, Promise<string>>();

/**
 * Gives `send` the header with an access token, or none when no client credentials are set. If it then throws a
 * `refused` SourceError, the token is renewed once.
 */
export async function withToken<Result>(
  issuer: TokenIssuer,
  context: SourceContext,
  send: (headers: Readonly<Record<string, string>>) => Promise<Result>,
): Promise<Result> {
  if (!context.settings.clientId) return send({});
  const token = sharedToken(issuer, context);
  const authorization = `Bearer ${await token}`;
  try {
    return await send({ authorization });
  } catch (error) {
    if (!(error instanceof SourceError) || error.failure !== "refused") throw error;
    forget(token, context.settings);
    return send({ authorization: `Bearer ${await sharedToken(issuer, context)}` });
  }
}

function sharedToken(issuer: TokenIssuer, context: SourceContext): Promise<string> {
  const known = tokens.get(keyOf(context.settings));
  if (known) return known;
  const token = fetchToken(issuer, context);
  tokens.set(keyOf(context.settings), token);
  token.catch(() => forget(token, context.settings));
  return token;
}

/** Forgets the token, unless another call has already replaced it. */
function forget(token: Promise<string>, settings: SourceSettings): void {
  if (tokens.get(keyOf(settings)) === token) tokens.delete(keyOf(settings));
}

function keyOf({ tokenUrl, clientId, clientSecret }: SourceSettings): string {
  return JSON.stringify([tokenUrl, clientId, clientSecret]);
}

async function fetchToken({ name, source, scope, basic }: TokenIssuer, context: SourceContext): Promise<string> {
  const { tokenUrl, clientId, clientSecret } = context.settings;
  const settings = `clientId, clientSecret and tokenUrl under sources.${source}`;
  if (!tokenUrl || !clientId || !clientSecret) throw new SourceError("refused", `An ${name} token needs ${settings}`);
  const pair = Buffer.from([clientId, clientSecret].map(encodeURIComponent).join(":")).toString("base64");
  const reply = await context.http.request({
    method: "POST",
    url: tokenUrl,
    headers: { accept: "application/json", ...(basic && { authorization: `Basic ${pair}` }) },
    body: new URLSearchParams({
      ...(!basic && { client_id: clientId, client_secret: clientSecret }),
      grant_type: "client_credentials",
      ...(scope && { scope }),
    }),
  });
  if (reply.status !== 200) {
    throw new SourceError("refused", `${name} answered ${reply.status} when asked for a token. Check ${settings}`);
  }
  const token = textAt(reply.json(), "access_token");
  if (!token) throw new SourceError("unavailable", `${name}'s token service answered without a token`);
  return token;
}
