import { Readable } from "node:stream";
import { z } from "zod";
import { InputError } from "../../model/errors.js";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { HttpError } from "../common/routes/problems.js";
import { replies } from "../common/routes/schemas.js";
import { ingestUpload } from "./ingest-upload.js";

const LIMIT_MIB = 512;

const receiptSchema = z.object({
  run: z.int().describe("Follow it at /api/runs/{id}"),
  accepted: z.int(),
  duplicates: z.int(),
  rejected: z.int(),
  notices: z
    .array(z.object({ kind: z.enum(["rejected", "warning"]), line: z.int().optional(), message: z.string() }))
    .readonly()
    .describe("The first hundred of each kind"),
});

export function addIngestRoutes(app: App, installation: Installation): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", (_, stream, done) => done(null, stream));
  route(app, "POST", "/api/ingest", {
    summary: "Ingest a file",
    description: `The body is any file that \`cris ingest\` reads, of at most ${LIMIT_MIB} MiB. Its good records are queued.`,
    querystring: z.object({
      repository: z.string().min(1).optional().describe("For records that name none. Default `local`"),
      entities: z.string().optional().describe("The file is a list of trusted entities of this type"),
      format: z.string().optional().describe("Default: recognised by content"),
    }),
    response: replies(receiptSchema, 202),
    handler: async ({ body, headers, query }, reply) => {
      if (headers["content-type"]?.startsWith("multipart/"))
        throw new HttpError(415, "Send the file itself as the body, not a form: curl --data-binary @FILE.");
      if (!(body instanceof Readable)) throw new InputError("the body is empty");
      requireWithinLimit(Number(headers["content-length"]));
      const receipt = await ingestUpload(installation, limited(body), query);
      return reply.code(202).header("location", `/api/runs/${receipt.run}`).send(receipt);
    },
  });
}

async function* limited(body: Readable): AsyncIterable<Buffer> {
  let bytes = 0;
  // The stream is left open when we stop reading, so that the 413 can still be sent.
  for await (const chunk of body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    requireWithinLimit(bytes);
    yield chunk;
  }
}

function requireWithinLimit(bytes: number): void {
  if (bytes > LIMIT_MIB * 2 ** 20)
    throw new HttpError(413, `The file is larger than ${LIMIT_MIB} MiB. Split it, or load it with \`cris ingest\`.`);
}
