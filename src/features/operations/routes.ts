import type { FastifyReply } from "fastify";
import { z } from "zod";
import { PROBLEM_STATES } from "../../model/reports.js";
import type { Installation } from "../../pipeline/installation.js";
import { type RunReport, reportRun } from "../../pipeline/runs.js";
import { type App, route } from "../common/routes/app.js";
import {
  failureSchema,
  numberParams,
  pageOf,
  paging,
  replies,
  runSchema,
  summarySchema,
} from "../common/routes/schemas.js";
import { untilClosed } from "../common/routes/until-closed.js";
import { previewReprocess, startReprocess } from "./reprocess.js";
import { dismissFailures, startRetry } from "./retry.js";
import { listProblems, status } from "./status.js";

const count = z.number().int();
const failureParams = z.object({ id: z.coerce.number().int() });
const discardedSchema = z.object({ discarded: count });
const previewSchema = summarySchema.extend({
  merged: count.optional().describe("Entities that the second pass would merge into others"),
  examples: z
    .array(z.object({ type: z.string(), name: z.string() }))
    .readonly()
    .optional()
    .describe("The first few entities that would be created"),
});

export function addOperationRoutes(app: App, installation: Installation): void {
  const started = (reply: FastifyReply, run: number): Promise<RunReport> => {
    reply.code(202).header("location", `/api/runs/${run}`);
    return reportRun(installation, run);
  };

  route(app, "GET", "/api/status", {
    summary: "The backlog",
    response: replies(z.object({ pending: count, waiting: count, failed: count })),
    handler: () => status(installation),
  });

  route(app, "POST", "/api/reprocess", {
    summary: "Apply today's settings to stored items",
    description: "Answers 202 with a run to follow, or for a dry run 200 with what would happen.",
    body: z
      .strictObject({ field: z.string().optional(), since: z.string().optional(), dryRun: z.boolean().optional() })
      .nullish(),
    response: { ...replies(previewSchema), 202: runSchema },
    handler: async ({ body }, reply) =>
      body?.dryRun
        ? previewReprocess(installation, body, untilClosed(reply))
        : started(reply, await startReprocess(installation, body ?? {})),
  });

  route(app, "GET", "/api/runs/:id", {
    summary: "How far a run has come",
    params: numberParams,
    response: replies(runSchema),
    handler: ({ params }) => reportRun(installation, params.id),
  });

  route(app, "GET", "/api/failures", {
    summary: "Failed and waiting work, with its cause",
    querystring: z.object({ state: z.enum(PROBLEM_STATES).optional(), ...paging }),
    response: replies(pageOf(failureSchema)),
    handler: async ({ query: { state, page, size } }) => {
      const { problems, total } = await listProblems(installation, { state, offset: page * size, limit: size });
      return { results: problems, total, page, size };
    },
  });

  route(app, "DELETE", "/api/failures", {
    summary: "Forget failed work",
    response: replies(discardedSchema),
    handler: async () => ({ discarded: await dismissFailures(installation) }),
  });

  route(app, "DELETE", "/api/failures/:id", {
    summary: "Dismiss one failure",
    params: failureParams,
    response: replies(discardedSchema),
    handler: async ({ params }) => ({ discarded: await dismissFailures(installation, [params.id]) }),
  });

  route(app, "POST", "/api/failures/:id/retry", {
    summary: "Retry one failure",
    params: failureParams,
    response: replies(runSchema, 202),
    handler: async ({ params }, reply) => started(reply, await startRetry(installation, [params.id])),
  });

  route(app, "POST", "/api/retry", {
    summary: "Run failed and waiting work again",
    response: replies(runSchema, 202),
    handler: async (_, reply) => started(reply, await startRetry(installation)),
  });
}
