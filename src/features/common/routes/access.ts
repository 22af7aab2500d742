// Who may call a route. features/accounts/require-token.ts enforces it.
import type { Audience } from "../../../store/read-entities.js";

declare module "fastify" {
  interface FastifyRequest {
    audience: Audience;
    /** The one repository that the caller may speak for, when the token is a publisher's. */
    repository: string | undefined;
  }
}

/** As a route's `security`, it lets anyone in. The same line documents the route, so the two cannot disagree. */
export const OPEN: Record<string, string[]>[] = [{}, { token: [] }];
/** As a route's `security`, it lets publishers in too. The route must refuse what is not of `request.repository`. */
export const PUBLISHERS: Record<string, string[]>[] = [{ token: [] }, { publisherToken: [] }];
