import { parseCookie, stringifySetCookie } from "cookie";
import type { FastifyRequest } from "fastify";
import { z } from "zod";
import { type App, route } from "../common/routes/app.js";
import { HttpError } from "../common/routes/problems.js";
import { replies } from "../common/routes/schemas.js";
import { SESSION_SECONDS, type Sessions } from "./sessions.js";

const COOKIE = "cris_session";

const sessionSchema = z.object({ name: z.string().nullable() }).meta({ id: "Session" });

/** Whether a request comes from a browser that has signed in. Throws when another site may have made it send this. */
export async function isSignedIn(request: FastifyRequest, sessions: Sessions): Promise<boolean> {
  const secret = secretOf(request);
  if (!secret || !(await sessions.find(secret))) return false;
  // A page on another subdomain or port counts as the same site, so its requests carry the cookie too. It cannot add
  // a header, because we allow no CORS, so a change must have one.
  const site = request.headers["sec-fetch-site"] ?? "none";
  if (request.method === "GET" || request.method === "HEAD") return site === "same-origin" || site === "none";
  if (request.headers["x-requested-with"] && (site === "same-origin" || site === "none")) return true;
  throw new HttpError(403, "With the session cookie, a change must come from this site and carry X-Requested-With.");
}

export function addSessionRoutes(app: App, sessions: Sessions): void {
  route(app, "POST", "/api/session", {
    summary: "Sign in: exchange the token for a cookie",
    description: "A change that is sent with the cookie needs an `X-Requested-With` header, of any value.",
    body: z.strictObject({ name: z.string().max(200).optional().describe("Who is signing in") }).nullish(),
    response: replies(sessionSchema),
    handler: async (request, reply) => {
      // Otherwise a session could renew itself for ever.
      if (!/^Bearer +\S+$/i.test(request.headers.authorization ?? ""))
        throw new HttpError(403, "Signing in needs the token.");
      const { secret, session } = await sessions.start(request.body?.name);
      reply.header("set-cookie", cookie(request, secret, SESSION_SECONDS));
      return session;
    },
  });

  route(app, "GET", "/api/session", {
    summary: "Who is signed in",
    response: replies(sessionSchema),
    handler: async (request) => {
      const secret = secretOf(request);
      return (secret && (await sessions.find(secret))) || { name: null };
    },
  });

  route(app, "DELETE", "/api/session", {
    summary: "Sign out",
    handler: async (request, reply) => {
      const secret = secretOf(request);
      if (secret) await sessions.end(secret);
      return reply
        .code(204)
        .header("set-cookie", cookie(request, "", 0))
        .send();
    },
  });
}

function secretOf({ headers }: FastifyRequest): string | undefined {
  return parseCookie(headers.cookie ?? "")[COOKIE];
}

/** The cookie has no Path on purpose: a browser then sends it only to the API, whatever prefix a proxy gives that. */
function cookie({ headers }: FastifyRequest, value: string, maxAge: number): string {
  // TLS usually ends at a proxy, so only the Origin header shows that the browser uses HTTPS.
  const secure = headers.origin?.startsWith("https:");
  return stringifySetCookie({ name: COOKIE, value, maxAge, httpOnly: true, sameSite: "strict", secure });
}
