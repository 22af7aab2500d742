import { z } from "zod";
import { ENRICHMENT_STATES } from "../../model/enrichment.js";
import { DEFAULT_REPOSITORY } from "../../model/item.js";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { author, itemParams, numberParams, pageOf, paging, replies } from "../common/routes/schemas.js";
import { acceptOffers, listOffers } from "./accept-offers.js";
import { findEnrichments, giveVerdict } from "./review.js";

const position = { field: z.string(), place: z.int32().min(0) };
const additions = {
  values: z
    .array(z.object({ ...position, value: z.string(), authority: z.string().nullish() }))
    .readonly()
    .describe("The values that the item gets"),
  identifiers: z
    .array(z.object({ ...position, value: z.string(), authority: z.string() }))
    .readonly()
    .describe("The authority keys that the item's own values gain"),
};

const enrichmentSchema = z
  .object({
    id: z.int(),
    repository: z.string(),
    item: z.string(),
    state: z.enum(ENRICHMENT_STATES),
    source: z.string().describe("The record, as `<source>:<id>`"),
    identifier: z.string().nullable().describe("What it was looked up by. Null for values that a person accepted"),
    itemTitle: z.string().nullable(),
    recordTitle: z.string().nullable(),
    decidedBy: z.string().nullable(),
    decidedAt: z.string().nullable(),
    ...additions,
  })
  .meta({ id: "Enrichment", description: "A record that is held for an item, and what it gives when it is applied" });

const offerSchema = z
  .object({ ...position, value: z.string(), replaces: z.string().nullable(), ...additions })
  .meta({ id: "Suggestion", description: "One value of an entry, by its field and place there, and what it brings" });

export function addEnrichmentRoutes(app: App, installation: Installation): void {
  route(app, "GET", "/api/enrichments", {
    summary: "The records that are held for items, oldest first",
    querystring: z.object({
      state: z.enum(ENRICHMENT_STATES).optional(),
      repository: z.string().optional(),
      item: z.string().optional().describe("An item of `repository`, or else of the default one"),
      ...paging,
    }),
    response: replies(pageOf(enrichmentSchema)),
    handler: ({ query }) => findEnrichments(installation, query),
  });

  for (const [action, verdict, summary] of [
    ["approve", "approved", "Apply a record to its item"],
    ["reject", "rejected", "Refuse a record, or take back what it gave"],
  ] as const) {
    route(app, "POST", `/api/enrichments/:id/${action}`, {
      summary,
      params: numberParams,
      body: z.preprocess((body) => body ?? {}, z.strictObject({ author })),
      response: replies(enrichmentSchema),
      handler: async ({ params, body }) =>
        (await giveVerdict(installation, params.id, verdict, body.author)).enrichment,
    });
  }

  const ofItem = z.object({ repository: z.string().default(DEFAULT_REPOSITORY) });
  const entry = { source: z.string(), entry: z.string().describe("The id of an entry in `metadata-suggestions`") };

  route(app, "GET", "/api/items/:id/suggestions", {
    summary: "What a source's entry offers to an item, in pieces that can be accepted one by one",
    params: itemParams,
    querystring: ofItem.extend(entry),
    response: replies(z.object({ results: z.array(offerSchema) })),
    handler: async ({ params, query }) => ({ results: await listOffers(installation, { ...query, item: params.id }) }),
  });

  route(app, "POST", "/api/items/:id/suggestions", {
    summary: "Accept suggested values into an item",
    description: "Rejecting the enrichment that this makes takes them back.",
    params: itemParams,
    querystring: ofItem,
    body: z.strictObject({ ...entry, accept: z.array(z.object(position)).min(1).max(1000), author }),
    response: replies(enrichmentSchema, 201),
    handler: async ({ params, query, body: { source, entry, accept, author } }, reply) => {
      const asked = { ...query, item: params.id, source, entry };
      const { enrichment } = await acceptOffers(installation, asked, accept, author);
      return reply.code(201).send(enrichment);
    },
  });
}
