import { z } from "zod";
import { DEFAULT_REPOSITORY } from "../../model/item.js";
import { paging } from "../common/routes/schemas.js";
import { entrySchema, halPageSchema, linksSchema } from "./hal.js";

/** DSpace's REST contract writes these booleans as text. */
const flag = z.enum(["true", "false"]);

export const itemQuery = z.object({
  workspaceitem: z.string().optional().describe("The id of an item that has been sent as an event"),
  workflowitem: z.string().optional().describe("The same, in place of `workspaceitem`"),
  repository: z.string().default(DEFAULT_REPOSITORY),
});

export const entriesQuery = itemQuery.extend({
  query: z.string().max(2000).optional(),
  bitstream: z.string().optional().describe("An id from `POST /api/uploads`"),
  "use-metadata": z.stringbool({ error: "must be true or false" }).optional(),
  ...paging,
});

export const source = z
  .object({
    id: z.string(),
    name: z.string(),
    type: z.literal("metadataSuggestion"),
    "query-based": flag,
    "file-based": flag,
    "metadata-based": flag,
    _links: linksSchema,
  })
  .meta({ id: "MetadataSuggestion" });

export const sourcePage = halPageSchema("metadata-suggestions", source);

const entry = entrySchema
  .extend({ type: z.literal("metadataSuggestionEntry"), metadataSuggestion: z.string() })
  .meta({ id: "MetadataSuggestionEntry" });

export const entryPage = halPageSchema("metadataSuggestionEntries", entry).extend({
  warnings: z
    .array(z.object({ at: z.string(), message: z.string() }))
    .optional()
    .describe("What was refused or odd in an uploaded file"),
});

const patch = z
  .array(z.object({ op: z.enum(["add", "replace"]), path: z.string(), value: z.unknown() }))
  .describe("JSON Patch (RFC 6902)");

export const entryWithChanges = entry.extend({ _embedded: z.object({ changes: patch }) });

export const uploadSchema = z.object({ id: z.uuid(), name: z.string(), sizeBytes: z.int(), expiresAt: z.string() });
export type Upload = z.infer<typeof uploadSchema>;

export const changes = z.object({ changes: patch, _links: linksSchema });
