import { z } from "zod";
import { REPOSITORY_STATES } from "../../model/reports.js";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { pageOf, paging, replies } from "../common/routes/schemas.js";
import { listRepositories, requestHarvest } from "./repositories.js";

const repositorySchema = z
  .object({
    name: z.string(),
    kind: z.string(),
    url: z.string(),
    schedule: z.string().nullable(),
    state: z.enum(REPOSITORY_STATES),
    lastSuccess: z.object({ at: z.string(), records: z.number().int() }).nullable(),
    lastFailure: z.object({ at: z.string(), cause: z.string() }).nullable(),
    nextAt: z.string().nullable(),
  })
  .meta({ id: "Repository" });

export function addRepositoryRoutes(app: App, installation: Installation): void {
  route(app, "GET", "/api/repositories", {
    summary: "The configured repositories, and how their harvests are going",
    querystring: z.object(paging),
    response: replies(pageOf(repositorySchema)),
    handler: async ({ query: { page, size } }) => {
      const all = await listRepositories(installation);
      return { results: all.slice(page * size, (page + 1) * size), total: all.length, page, size };
    },
  });

  route(app, "POST", "/api/repositories/:name/harvest", {
    summary: "Harvest a repository now, or after the harvest that is running",
    params: z.object({ name: z.string() }),
    body: z.strictObject({ full: z.boolean().optional().describe("Start from the beginning") }).nullish(),
    response: replies(repositorySchema, 202),
    handler: async ({ params, body }, reply) =>
      reply.code(202).send(await requestHarvest(installation, params.name, body?.full ?? false)),
  });
}
