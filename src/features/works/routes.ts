import { z } from "zod";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { pageOf, paging, replies } from "../common/routes/schemas.js";
import { decisionSchema } from "../curation/routes.js";
import { findWorks, getWork, likelyDuplicateWorks } from "./works.js";

const facts = { title: z.string().nullable(), year: z.int().nullable(), type: z.string(), doi: z.string().nullable() };

const itemSchema = z.object({
  repository: z.string(),
  item: z.string(),
  preprint: z.boolean(),
  reason: z.string().nullable().describe("Why it belongs to the work. Null for the item that came first"),
  ...facts,
  authors: z.array(z.string()).readonly().describe("The first twelve"),
  authorCount: z.int(),
  source: z.string().describe("The journal or book, with volume, issue and pages"),
});

const workSchema = z
  .object({
    id: z.uuid(),
    ...facts,
    items: z.array(itemSchema).readonly().describe("The leading item comes first"),
    decisions: z.array(decisionSchema).readonly().describe("Those about its items that have not been undone"),
  })
  .meta({ id: "WorkInDetail" });

export function addWorkRoutes(app: App, installation: Installation): void {
  route(app, "GET", "/api/works", {
    summary: "Works with their items, the last to arrive first",
    querystring: z.object({
      query: z.string().max(500).optional().describe("Words of a title, a name, a DOI or an item's id"),
      several: z.stringbool().optional().describe("Only works that have several items"),
      repository: z.string().optional().describe("Only works with an item in this repository"),
      item: z.string().optional().describe("Only the work of the item that has this id"),
      ...paging,
    }),
    response: replies(pageOf(workSchema)),
    handler: ({ query }) => findWorks(installation, query),
  });

  route(app, "GET", "/api/works/:id", {
    summary: "One work. The id of a merged work gives the one that it became part of",
    params: z.object({ id: z.string() }),
    response: replies(workSchema),
    handler: ({ params }) => getWork(installation, params.id),
  });

  route(app, "GET", "/api/review/works", {
    summary: "Pairs of works that may be one, likeliest first",
    description: "Answer with a decision of the kind `merge-works` or `distinct-works`.",
    querystring: z.object(paging),
    response: replies(
      pageOf(z.object({ score: z.number(), reason: z.string(), works: z.array(workSchema).readonly() })),
    ),
    handler: ({ query }) => likelyDuplicateWorks(installation, query),
  });
}
