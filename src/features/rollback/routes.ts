import { z } from "zod";
import { NotFoundError } from "../../model/errors.js";
import type { Installation } from "../../pipeline/installation.js";
import { reportRun } from "../../pipeline/runs.js";
import { type App, route } from "../common/routes/app.js";
import { numberParams, pageOf, paging, replies, runSchema } from "../common/routes/schemas.js";
import { readLoads, readRunToTakeBack, readSpared } from "./queries.js";
import { startRollback } from "./rollback.js";

const loadSchema = z
  .object({
    run: z.int(),
    name: z.string().describe("Its files, its source or its harvested repository"),
    repository: z.string().nullable(),
    entities: z.string().nullable().describe("For a list: the type of its entities"),
    startedAt: z.string(),
    finished: z.boolean(),
    added: z.int(),
    replaced: z.int(),
    removed: z.int(),
    rollback: z.int().nullable().describe("The run that took it back"),
    canRollBack: z.boolean(),
  })
  .meta({ id: "Load" });

const sparedSchema = z.object({
  spared: z.int(),
  sparedItems: z
    .array(z.object({ repository: z.string(), item: z.string() }))
    .readonly()
    .describe("The first thousand"),
});

export function addRollbackRoutes(app: App, installation: Installation): void {
  const { db } = installation;
  route(app, "GET", "/api/loads", {
    summary: "The ingests and harvests of the last 30 days that changed any item, newest first",
    querystring: z.object(paging),
    response: replies(pageOf(loadSchema)),
    handler: async ({ query: { page, size } }) => {
      const { loads, total } = await readLoads(db, page * size, size);
      return { results: loads, total, page, size };
    },
  });
  route(app, "POST", "/api/runs/:id/rollback", {
    summary: "Take a load back",
    description: "Answers with the rollback's own run, to follow.",
    params: numberParams,
    response: replies(runSchema, 202),
    handler: async ({ params }, reply) => {
      const run = await startRollback(installation, params.id);
      return reply
        .code(202)
        .header("location", `/api/runs/${run}`)
        .send(await reportRun(installation, run));
    },
  });
  route(app, "GET", "/api/runs/:id/spared", {
    summary: "The items that a load's rollback left alone, because they had changed since",
    params: numberParams,
    response: replies(sparedSchema),
    handler: async ({ params: { id } }) => {
      const load = await readRunToTakeBack(db, id);
      if (!load?.rollback || load.isUnderWay) throw new NotFoundError(`Run ${id} has no finished rollback.`);
      return readSpared(db, id);
    },
  });
}
