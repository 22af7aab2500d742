import { z } from "zod";
import { InputError } from "../../model/errors.js";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { HttpError, sendError } from "../common/routes/problems.js";
import { bytesOf, takeRawBodies } from "../common/routes/raw-body.js";
import { replies } from "../common/routes/schemas.js";
import { uploadSchema } from "./schemas.js";
import { upload } from "./uploads.js";

/** For the boundaries and headers around the file in a form. */
const FORM_BYTES = 4096;

export function addUploadRoutes(app: App, installation: Installation): void {
  const { maxBytes } = installation.config.uploads;
  const tooLarge = (): HttpError => new HttpError(413, `The file has more than ${maxBytes} bytes (uploads.maxBytes).`);
  takeRawBodies(app);
  route(app, "POST", "/api/uploads", {
    summary: "Upload a bibliographic file, to take suggestions from",
    description: "The body is the file, or `multipart/form-data` with one file. Give the id as `bitstream`.",
    querystring: z.object({ name: z.string().optional().describe("What messages call the file") }),
    response: replies(uploadSchema, 201),
    bodyLimit: maxBytes + FORM_BYTES,
    errorHandler: (error, _, reply) => sendError(reply, error.statusCode === 413 ? tooLarge() : error, installation),
    handler: async ({ body, headers, query }, reply) => {
      const { name, content } = await fileIn(bytesOf(body), headers["content-type"]);
      if (content.length > maxBytes) throw tooLarge();
      return reply.code(201).send(await upload(installation, query.name ?? name, content));
    },
  });
}

async function fileIn(body: Buffer, mediaType = ""): Promise<{ name: string; content: Buffer }> {
  if (!/^multipart\/form-data/i.test(mediaType)) return { name: "", content: body };
  const form = await new Response(body, { headers: { "content-type": mediaType } }).formData().catch(() => {
    throw new InputError("the body is not valid multipart/form-data");
  });
  const [file, ...others] = [...form.values()].filter((part) => typeof part !== "string");
  if (!file || others.length > 0) throw new InputError("the form must hold exactly one file");
  return { name: file.name, content: Buffer.from(await file.arrayBuffer()) };
}
