import type { FastifyReply } from "fastify";
import { HttpError } from "./problems.js";

/** A dry run of a large collection takes long, and is of no use once its client has left. */
export function untilClosed(reply: FastifyReply): AbortSignal {
  const closed = new AbortController();
  reply.raw.once("close", () => closed.abort(new HttpError(499, "The client has left.")));
  return closed.signal;
}
