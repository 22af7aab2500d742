import { Readable } from "node:stream";
import { z } from "zod";
import { InputError } from "../../model/errors.js";
import { MOST_PREVIEW_MIB, MOST_UPLOAD_MIB } from "../../model/limits.js";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { HttpError } from "../common/routes/problems.js";
import { loadSummarySchema, replies } from "../common/routes/schemas.js";
import { untilClosed } from "../common/routes/until-closed.js";
import { addedFieldSchema, suggestionSchema } from "../fields/schemas.js";
import { ingestUpload, previewUpload } from "./ingest-upload.js";

const receiptSchema = z.object({
  run: z.int().describe("Follow it at /api/runs/{id}"),
  accepted: z.int(),
  duplicates: z.int(),
  rejected: z.int(),
  withheld: z
    .object({ count: z.int(), reason: z.string(), needsConsent: z.boolean().describe("`yes` would remove them") })
    .optional()
    .describe("Stored items that a complete file lacks, and that are not removed"),
  notices: z
    .array(z.object({ kind: z.enum(["rejected", "warning"]), line: z.int().optional(), message: z.string() }))
    .readonly()
    .describe("The first hundred of each kind"),
  addedFields: z
    .array(addedFieldSchema)
    .readonly()
    .describe("By `autoFields`, with counts for the items stored before"),
});

const previewSchema = receiptSchema
  .omit({ run: true })
  .extend({ ...loadSummarySchema.shape, suggestedFields: z.array(suggestionSchema).readonly() });

export function addIngestRoutes(app: App, installation: Installation): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", (_, stream, done) => done(null, stream));
  route(app, "POST", "/api/ingest", {
    summary: "Ingest a file",
    description: `The body is any file that \`cris ingest\` reads, of at most ${MOST_UPLOAD_MIB} MiB. Its good records are queued. A dry run takes ${MOST_PREVIEW_MIB} MiB, and answers 200 with what would happen.`,
    querystring: z.object({
      repository: z.string().min(1).optional().describe("For records that name none. Default `local`"),
      entities: z.string().optional().describe("The file is a list of trusted entities of this type"),
      format: z.string().optional().describe("Default: recognised by content"),
      name: z.string().max(300).optional().describe("What to call the file in the history"),
      idColumn: z.string().min(1).optional().describe("The header of the column that identifies a row"),
      complete: z.stringbool().optional().describe("Remove the stored items that the file lacks"),
      autoFields: z.stringbool().optional().describe("Also link the other fields that seem to name entities"),
      yes: z.stringbool().optional().describe("Remove them even if they are more than a fifth"),
      dryRun: z.stringbool().optional(),
    }),
    response: { ...replies(previewSchema), 202: receiptSchema },
    handler: async ({ body, headers, query }, reply) => {
      if (headers["content-type"]?.startsWith("multipart/"))
        throw new HttpError(415, "Send the file itself as the body, not a form: curl --data-binary @FILE.");
      if (!(body instanceof Readable)) throw new InputError("the body is empty");
      const { yes, dryRun = false, ...rest } = query;
      const options = { ...rest, confirm: yes ? () => true : undefined };
      requireWithinLimit(Number(headers["content-length"]), dryRun);
      const content = limited(body, dryRun);
      if (dryRun) return previewUpload(installation, content, { ...options, signal: untilClosed(reply) });
      const receipt = await ingestUpload(installation, content, options);
      return reply.code(202).header("location", `/api/runs/${receipt.run}`).send(receipt);
    },
  });
}

async function* limited(body: Readable, dryRun: boolean): AsyncIterable<Buffer> {
  let bytes = 0;
  // The stream is left open when we stop reading, so that the 413 can still be sent.
  for await (const chunk of body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    requireWithinLimit(bytes, dryRun);
    yield chunk;
  }
}

function requireWithinLimit(bytes: number, dryRun: boolean): void {
  const [most, command] = dryRun ? [MOST_PREVIEW_MIB, "cris ingest --dry-run"] : [MOST_UPLOAD_MIB, "cris ingest"];
  if (bytes > most * 2 ** 20)
    throw new HttpError(413, `The file is larger than ${most} MiB. Split it, or use \`${command}\`.`);
}
