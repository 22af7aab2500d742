import { z } from "zod";
import { ENTITY_STATUSES, OUTCOMES } from "../../model/entity.js";
import { DEFAULT_REPOSITORY } from "../../model/item.js";
import type { Installation } from "../../pipeline/installation.js";
import { OPEN } from "../common/routes/access.js";
import { type App, route } from "../common/routes/app.js";
import {
  entityLinkSchema,
  entitySchema,
  itemParams,
  itemSchema,
  linkSchema,
  pageOf,
  paging,
  replies,
} from "../common/routes/schemas.js";
import { findItems } from "./find-items.js";
import {
  findEntities,
  getEntity,
  getEntityLinks,
  getEntityNames,
  getItem,
  linkedEntities,
  withLinkCounts,
} from "./read.js";

const WITHOUT_TOKEN = "Without the token: active entities and public values only, and no sources.";

const listedItemSchema = z.object({
  repository: z.string(),
  id: z.string(),
  title: z.string().nullable(),
  issued: z.string().nullable(),
  linked: z.int(),
  waiting: z.int(),
  skipped: z.int(),
});

export function addEntityRoutes(app: App, installation: Installation): void {
  route(app, "GET", "/api/entities", {
    summary: "Search entities",
    description: WITHOUT_TOKEN,
    security: OPEN,
    querystring: z.object({
      type: z.string().optional(),
      name: z.string().max(500).optional().describe("Words that the name's words start with, in any order"),
      identifier: z.string().optional().describe("`scheme:id`, or an identifier such as an ORCID iD in any form"),
      status: z.enum(ENTITY_STATUSES).optional().describe("Default: active and draft"),
      counts: z.stringbool().optional().describe("With the token: add each entity's `linkCount`"),
      ...paging,
    }),
    response: replies(pageOf(entitySchema.extend({ linkCount: z.int().optional() }))),
    handler: async ({ query, audience }) => {
      const page = await findEntities(installation, query, audience);
      if (!query.counts || audience !== "administrator") return page;
      return { ...page, results: await withLinkCounts(installation, page.results) };
    },
  });

  route(app, "GET", "/api/entities/:id", {
    summary: "One entity",
    description: `A merged id redirects to the entity that it became. ${WITHOUT_TOKEN}`,
    security: OPEN,
    params: z.object({ id: z.string() }),
    response: { ...replies(entitySchema), 307: entitySchema },
    handler: async ({ params, audience }, reply) => {
      const entity = await getEntity(installation, params.id, audience);
      // Not a permanent redirect, since a merge can be undone; and relative, so that it is right behind a proxy.
      if (entity.mergedInto) reply.code(307).header("location", `./${entity.mergedInto}`);
      return entity;
    },
  });

  route(app, "GET", "/api/entities/:id/links", {
    summary: "An entity's links, newest first",
    params: z.object({ id: z.string() }),
    querystring: z.object(paging),
    response: replies(pageOf(entityLinkSchema)),
    handler: ({ params, query }) => getEntityLinks(installation, params.id, query.page, query.size),
  });

  route(app, "GET", "/api/entities/:id/names", {
    summary: "The forms of an entity's name, the most used first",
    params: z.object({ id: z.string() }),
    response: replies(z.object({ names: z.array(z.object({ name: z.string(), linkCount: z.int() })) })),
    handler: async ({ params }) => ({ names: await getEntityNames(installation, params.id) }),
  });

  route(app, "GET", "/api/items", {
    summary: "Search items, the last to have come first",
    querystring: z.object({
      query: z.string().max(500).optional().describe("Beginnings of words in the id, titles, identifiers or names"),
      repository: z.string().optional(),
      field: z.string().optional().describe("Only items with a value in this controlled field"),
      outcome: z.enum(OUTCOMES).optional().describe("Only items with a value that ended so, in `field` if given"),
      ...paging,
    }),
    response: replies(pageOf(listedItemSchema)),
    handler: ({ query }) => findItems(installation, query),
  });

  route(app, "GET", "/api/items/:id", {
    summary: "One item, with its links and the entities that they point at",
    params: itemParams,
    querystring: z.object({ repository: z.string().default(DEFAULT_REPOSITORY) }),
    response: replies(
      itemSchema.extend({
        repository: z.string(),
        links: z.array(linkSchema),
        entities: z.array(entitySchema.pick({ id: true, type: true, name: true, status: true })),
      }),
    ),
    handler: async ({ params, query }) => {
      const item = await getItem(installation, query.repository, params.id);
      return { ...item, entities: await linkedEntities(installation, item.links) };
    },
  });
}
