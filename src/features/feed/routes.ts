import { z } from "zod";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { entitySchema, linkSchema, replies } from "../common/routes/schemas.js";
import { readFeed } from "./changes.js";

const stamp = { cursor: z.string(), at: z.string() };
const changeSchema = z
  .discriminatedUnion("type", [
    z.object({ ...stamp, type: z.literal("entity"), entity: entitySchema }),
    z.object({
      ...stamp,
      type: z.literal("links"),
      repository: z.string(),
      item: z.string(),
      links: z.array(linkSchema).readonly(),
    }),
  ])
  .meta({ id: "Change" });

export function addChangeRoutes(app: App, installation: Installation): void {
  route(app, "GET", "/api/changes", {
    summary: "The entities and links that have changed, oldest first",
    querystring: z.object({
      cursor: z.string().optional().describe("From an earlier reply. Absent is the beginning; `now` is the end"),
      limit: z.coerce.number().int().min(1).max(1000).default(100),
    }),
    response: replies(z.object({ changes: z.array(changeSchema).readonly(), cursor: z.string(), more: z.boolean() })),
    handler: ({ query }) => readFeed(installation, query),
  });
}
