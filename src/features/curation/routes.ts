import { z } from "zod";
import { DECISION_KINDS } from "../../model/decision.js";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { author, DEFAULT_AUTHOR, numberParams, pageOf, paging, replies } from "../common/routes/schemas.js";
import { decide } from "./decide.js";
import { findDecisions, getDecision } from "./decisions.js";
import { undo } from "./undo.js";

const entity = z.string().describe("An entity's id");
const work = z.string().describe("A work's id");
const place = z.int32().min(0);
const link = z.strictObject({
  repository: z.string().optional(),
  item: z.string(),
  field: z.string().optional(),
  place: place.optional(),
  part: place.optional().describe("Which of the names in a divided value, from 0"),
});
const value = z.strictObject({
  value: z.string(),
  visibility: z.literal([0, 1]).optional(),
  authority: entity.optional(),
});

const requestSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("merge"), keep: entity, others: z.array(entity).min(1).max(1000), author }),
  z.strictObject({ kind: z.literal("distinct"), entities: z.tuple([entity, entity]), author }),
  z.strictObject({ kind: z.literal("split"), entity, links: z.array(link).min(1).max(1000), author }),
  z.strictObject({
    kind: z.literal("relink"),
    link: link.extend({ field: z.string(), place }),
    entity: entity.nullable(),
    author,
  }),
  z.strictObject({
    kind: z.literal("edit"),
    entity,
    property: z.string(),
    values: z.array(value),
    replaces: z.array(z.string()).optional(),
    author,
  }),
  z.strictObject({
    kind: z.literal(["hide", "show"]),
    entity,
    property: z.string(),
    value: z.string().optional(),
    author,
  }),
  z.strictObject({ kind: z.literal("rename"), entity, name: z.string(), author }),
  z.strictObject({ kind: z.literal("approve"), entity, author }),
  z.strictObject({ kind: z.literal("ror"), entity, ror: z.string().max(100).nullable(), author }),
  z.strictObject({ kind: z.literal("merge-works"), works: z.array(work).min(2), author }),
  z.strictObject({ kind: z.literal("distinct-works"), works: z.tuple([work, work]), author }),
  z.strictObject({
    kind: z.literal("split-work"),
    work,
    items: z
      .array(link.pick({ repository: true, item: true }))
      .min(1)
      .max(1000),
    author,
  }),
]);

export const decisionSchema = z
  .object({
    id: z.int(),
    kind: z.enum(DECISION_KINDS),
    author: z.string().nullable().describe("Null for an automatic merge"),
    summary: z.string(),
    entities: z.array(z.uuid()).readonly(),
    madeAt: z.string(),
    undoneBy: z.string().nullable(),
    undoneAt: z.string().nullable(),
  })
  .meta({ id: "Decision" });

export function addCurationRoutes(app: App, installation: Installation): void {
  route(app, "GET", "/api/decisions", {
    summary: "Decisions, newest first",
    querystring: z.object({ entity: entity.optional(), ...paging }),
    response: replies(pageOf(decisionSchema)),
    handler: ({ query }) => findDecisions(installation, query),
  });

  route(app, "POST", "/api/decisions", {
    summary: "Merge, split, relink, edit, hide, rename or approve; merge or split works",
    body: requestSchema,
    response: replies(decisionSchema),
    handler: async ({ body }) => (await decide(installation, body, body.author)).decision,
  });

  route(app, "GET", "/api/decisions/:id", {
    summary: "One decision",
    params: numberParams,
    response: replies(decisionSchema),
    handler: (request) => getDecision(installation, request.params.id),
  });

  route(app, "POST", "/api/decisions/:id/undo", {
    summary: "Undo a decision",
    params: numberParams,
    body: z.strictObject({ author }).nullish(),
    response: replies(decisionSchema),
    handler: async (request) =>
      (await undo(installation, request.params.id, request.body?.author ?? DEFAULT_AUTHOR)).decision,
  });
}
