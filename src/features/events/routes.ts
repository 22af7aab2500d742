import { z } from "zod";
import { EVENT_TYPES, type ItemEvent } from "../../model/item.js";
import { MAX_SIZE } from "../../model/limits.js";
import { quote } from "../../model/untrusted.js";
import { accept } from "../../pipeline/accept.js";
import type { Installation } from "../../pipeline/installation.js";
import { PUBLISHERS } from "../common/routes/access.js";
import { type App, route } from "../common/routes/app.js";
import { HttpError } from "../common/routes/problems.js";
import { bytesOf, takeRawBodies } from "../common/routes/raw-body.js";
import { itemSchema, replies } from "../common/routes/schemas.js";
import { eventsInBody } from "./event-body.js";

const eventSchema = z
  .object({ id: z.string().optional(), type: z.enum(EVENT_TYPES), repository: z.string().optional(), item: itemSchema })
  .meta({ id: "Event" });

export function addEventRoutes(app: App, installation: Installation): void {
  takeRawBodies(app);
  route(app, "POST", "/api/events", {
    summary: "Send events",
    description: "One event or bare item, an array, JSON Lines or a CloudEvent. Either all are stored or none.",
    security: PUBLISHERS,
    body: z.union([eventSchema, itemSchema, z.array(z.union([eventSchema, itemSchema]))]),
    response: replies(z.object({ accepted: z.int(), duplicates: z.int() }), 202),
    bodyLimit: MAX_SIZE,
    // The schema only describes the body. Checking it is parseEvent's job, on every path that an event can take.
    validatorCompiler: () => (value) => ({ value }),
    handler: async (request, reply) => {
      const { body, headers, repository } = request;
      const events = eventsInBody(bytesOf(body), headers, repository);
      if (repository !== undefined) requireRepository(events, repository);
      const { accepted, duplicates } = await accept(installation, events);
      return reply.code(202).send({ accepted, duplicates });
    },
  });
}

function requireRepository(events: readonly ItemEvent[], own: string): void {
  const foreign = events.find(({ repository }) => repository !== own);
  if (!foreign) return;
  throw new HttpError(
    403,
    `This token is for the repository ${quote(own)}, but the item ${quote(foreign.item.id)} is of ${quote(foreign.repository)}. Nothing was stored.`,
  );
}
