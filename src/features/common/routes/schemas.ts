import { z } from "zod";
import { ENTITY_STATUSES, OUTCOMES } from "../../../model/entity.js";
import { PROBLEM_STATES } from "../../../model/reports.js";

const count = z.int();

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: count,
    detail: z.string(),
    errors: z.array(z.object({ at: z.string(), message: z.string() })).optional(),
  })
  .meta({ id: "Problem", description: "An error, as RFC 9457 describes" });

/** A route's replies: the one given, or a problem. */
export function replies<Schema extends z.ZodType, Status extends 200 | 201 | 202 = 200>(
  schema: Schema,
  status = 200 as Status,
): Record<Status, Schema> {
  return { [status]: schema, default: problemSchema } as unknown as Record<Status, Schema>;
}

export const paging = {
  page: z.coerce.number().int().min(0).max(1e9).default(0).describe("From 0"),
  size: z.coerce.number().int().min(1).max(1000).default(20),
};

/** A path that ends in the number of a decision, a run or the like. */
export const numberParams = z.object({ id: z.coerce.number().pipe(z.int32()) });
export const itemParams = z.object({ id: z.string().describe("Percent-encoded, slashes too") });
export const DEFAULT_AUTHOR = "administrator";
export const author = z.string().max(200).default(DEFAULT_AUTHOR).describe("Who decides, for the record");

export function pageOf<Entry extends z.ZodType>(entry: Entry) {
  return z.object({ results: z.array(entry), total: count, page: count, size: count });
}

export const entitySchema = z
  .object({
    id: z.uuid(),
    type: z.string(),
    name: z.string(),
    status: z.enum(ENTITY_STATUSES),
    mergedInto: z.uuid().optional(),
    identifiers: z.record(z.string(), z.array(z.string())),
    properties: z.record(
      z.string(),
      z.array(
        z.object({
          value: z.string(),
          authority: z.uuid().optional(),
          written: z.string().optional(),
          visibility: z.literal([0, 1]),
          source: z.string().optional(),
        }),
      ),
    ),
    metrics: z.array(
      z.object({
        type: z.string(),
        count: z.number(),
        startDate: z.string().optional(),
        endDate: z.string().optional(),
      }),
    ),
  })
  .meta({ id: "Entity" });

const linkPartSchema = z.object({
  value: z.string(),
  entity: z.uuid().nullable(),
  confidence: count,
  outcome: z.enum(OUTCOMES),
  reason: z.string(),
});

export const linkSchema = z
  .object({
    repository: z.string(),
    item: z.string(),
    field: z.string(),
    place: count,
    ...linkPartSchema.shape,
    entities: z.array(z.uuid()).describe("Every entity that the value names, in order. `entity` is the first"),
    parts: z.array(linkPartSchema).optional().describe("Only for a value that was divided into several names"),
  })
  .meta({ id: "Link" });

export const entityLinkSchema = linkSchema
  .extend({
    part: count,
    kind: z.enum(["item", "row", "profile"]),
    title: z.string().nullable(),
    issued: z.string().nullable(),
  })
  .meta({ id: "EntityLink" });

export const itemSchema = z
  .looseObject({
    id: z.string(),
    lastModified: z.string().nullish(),
    inArchive: z.boolean().nullish(),
    withdrawn: z.boolean().nullish(),
    metadata: z.record(
      z.string(),
      z.array(
        z.object({
          value: z.string(),
          language: z.string().nullish(),
          authority: z.string().nullish(),
          confidence: count.optional(),
          source: z.string().optional().describe("On a value that enrichment added: the record, as `<source>:<id>`"),
        }),
      ),
    ),
  })
  .meta({ id: "Item", description: "DSpace's REST item" });

export const failureSchema = z
  .object({
    id: z.number().int().optional().describe("Absent in a dry run"),
    state: z.enum(PROBLEM_STATES),
    kind: z.string(),
    subject: z.string(),
    cause: z.string(),
    at: z.string(),
  })
  .meta({ id: "Failure", description: "Work that failed, waits for a source, or found no record" });

export const summarySchema = z
  .object({
    items: count,
    late: count,
    created: count,
    createdByType: z.record(z.string(), count),
    linked: count,
    skipped: count,
    skippedByReason: z.record(z.string(), count),
    unresolved: count,
    waiting: count,
    waitingBySource: z.record(z.string(), count),
    failed: count,
    problems: z.array(failureSchema).readonly(),
  })
  .meta({ id: "Summary" });

const outcomeSchema = z.object({
  merged: count.describe("Entities that the load made and then found to be others"),
  revived: count.describe("Orphans that have links again"),
  orphaned: count.describe("Entities that have lost their last link"),
  added: count,
  replaced: count.describe("Stored items that now say something else"),
  removed: count,
  thinner: count.describe("Replaced items that have fewer fields than before"),
  retitled: count.describe("Replaced items whose new title seems to be another work's"),
  warnings: z.array(z.string()).readonly(),
});

export const loadSummarySchema = summarySchema.extend(outcomeSchema.shape);

export const runSchema = summarySchema
  .extend(outcomeSchema.partial().shape)
  .extend({ id: count, kind: z.string(), total: count.nullable(), finished: z.boolean() })
  .meta({ id: "Run" });
