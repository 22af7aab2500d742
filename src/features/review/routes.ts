import { z } from "zod";
import type { DecisionRequest } from "../../model/decision.js";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { sendError, sendFaults } from "../common/routes/problems.js";
import { author, entityLinkSchema, entitySchema, pageOf, paging, replies } from "../common/routes/schemas.js";
import { decide } from "../curation/decide.js";
import { decisionSchema } from "../curation/routes.js";
import { answerQuestions } from "./answer.js";
import { answerSchema, MOST_ANSWERS } from "./answer-schema.js";
import { OutdatedError } from "./outdated.js";
import { likelyDuplicates } from "./pairs.js";
import { findQuestions } from "./questions.js";

/** How long a request for the review queue may spend bringing it up to date. The service finishes the rest. */
const PATIENCE_MS = 1000;

const entity = z.string().describe("An entity's id");
const year = z.string().nullable();

const sideSchema = entitySchema.extend({
  trusted: z.boolean(),
  names: z.array(z.string()).readonly(),
  paperCount: z.int(),
  firstYear: year,
  lastYear: year,
  papers: z
    .array(z.object({ repository: z.string(), item: z.string(), title: z.string().nullable(), year }))
    .readonly(),
  companions: z.array(z.object({ id: z.uuid(), type: z.string(), name: z.string(), shared: z.boolean() })).readonly(),
});

const questionSchema = z
  .object({
    entity: sideSchema,
    groups: z.array(sideSchema.extend({ score: z.number(), reason: z.string() })).readonly(),
    worth: z.number().describe("How many papers an answer is expected to move"),
    asOf: z.int().describe("Send it back with the answer"),
  })
  .meta({ id: "Question" });

const duplicateSchema = z
  .object({
    score: z.number(),
    reason: z.string(),
    entities: z
      .array(entitySchema.extend({ linkCount: z.int(), links: z.array(entityLinkSchema).readonly() }))
      .readonly(),
  })
  .meta({ id: "LikelyDuplicate" });

export function addReviewRoutes(app: App, installation: Installation): void {
  route(app, "GET", "/api/review/questions", {
    summary: "Entities with the groups of papers that may be theirs, in order of worth",
    querystring: z.object({
      type: z.string().optional(),
      staff: z.stringbool().optional().describe("Only trusted entities"),
      department: z.string().trim().min(1).max(500).optional().describe("An orgunit's id or name. Sub-units count"),
      entity: entity.optional().describe("Only this entity, with every group that may be its own"),
      all: z.stringbool().optional().describe("Also the minor questions"),
      ...paging,
    }),
    response: replies(pageOf(questionSchema).extend({ minor: z.int().describe("How many were left out") })),
    handler: ({ query }) => findQuestions(installation, query, PATIENCE_MS),
  });

  route(app, "POST", "/api/review/answers", {
    summary: "Answer questions, all or none",
    description: "Each answer becomes one decision. 409 if a side has been merged or answered since it was shown.",
    body: z.strictObject({ answers: z.array(answerSchema).min(1).max(MOST_ANSWERS), author }),
    response: replies(z.object({ decisions: z.array(decisionSchema).readonly() })),
    errorHandler: (error, _, reply) =>
      error instanceof OutdatedError ? sendFaults(reply, error.faults, 409) : sendError(reply, error, installation),
    handler: async ({ body }) => ({
      decisions: (await answerQuestions(installation, body.answers, body.author)).decisions,
    }),
  });

  route(app, "GET", "/api/review", {
    summary: "Every pair of likely duplicates, best first",
    querystring: z.object({ type: z.string().optional(), ...paging }),
    response: replies(pageOf(duplicateSchema)),
    handler: ({ query }) => likelyDuplicates(installation, query, PATIENCE_MS),
  });

  route(app, "POST", "/api/review", {
    summary: "Answer whether two entities are the same",
    description: "`same` merges the second into the first.",
    body: z.strictObject({ entities: z.tuple([entity, entity]), answer: z.enum(["same", "different"]), author }),
    response: replies(decisionSchema),
    handler: async ({ body: { entities, answer, author } }) => {
      const request: DecisionRequest =
        answer === "same"
          ? { kind: "merge", keep: entities[0], others: [entities[1]] }
          : { kind: "distinct", entities };
      return (await decide(installation, request, author)).decision;
    },
  });
}
