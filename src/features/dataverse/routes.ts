// The routes of metadata2dataverse, a service that these can replace. Its clients read `warnings`, `response` and
// `message`, while its documentation names `messages` and `result`, so our replies have both.
import type { FastifyReply } from "fastify";
import { z } from "zod";
import { mappingFor } from "../../formats/dataverse/catalogue.js";
import { type Conversion, convert, template } from "../../formats/dataverse/convert.js";
import { formatOf, USUAL_MEDIA_TYPES } from "../../formats/dataverse/input/format.js";
import { METHODS } from "../../formats/dataverse/method.js";
import { InputError } from "../../model/errors.js";
import { isRecord } from "../../model/untrusted.js";
import type { Installation } from "../../pipeline/installation.js";
import { readSwitch } from "../../runtime/config/switches.js";
import { OPEN } from "../common/routes/access.js";
import { type App, route } from "../common/routes/app.js";
import { HttpError, sendError, sendFaults } from "../common/routes/problems.js";
import { bytesOf, takeRawBodies } from "../common/routes/raw-body.js";
import { problemSchema, replies } from "../common/routes/schemas.js";
import { MappingConflict, MappingRegistry, RefusedChange } from "./dataverse.js";
import { addMappingRoutes, schemeParams } from "./mapping-routes.js";

const BODY_LIMIT = 8 * 1024 * 1024;

const querystring = z.object({
  method: z.enum(METHODS).default("update"),
  verbose: z.string().optional().describe("true wraps the result in a report, with status 202"),
});
const datasetSchema = z.record(z.string(), z.unknown()).meta({ id: "DataverseJson" });
const reportSchema = z.object({
  success: z.boolean(),
  messages: z.array(z.object({ level: z.string(), message: z.string() })),
  result: datasetSchema,
  warnings: z.array(z.string()).describe("The texts of messages"),
  response: datasetSchema.describe("The same as result"),
});
const response = { 200: datasetSchema, 202: reportSchema, default: problemSchema };

export function addDataverseRoutes(app: App, installation: Installation): void {
  const { db, config, environment } = installation;
  const registry = new MappingRegistry(db, config.dataverse, environment.offline);
  const { contactEmail, requireToken } = config.dataverse;
  const access = requireToken ? {} : { security: OPEN };

  takeRawBodies(app);
  explainErrors(app, installation);
  addMappingRoutes(app, registry, access);

  route(app, "POST", "/dataverse/metadata/:scheme", {
    summary: "Convert a metadata file to Dataverse JSON",
    description: `The body is the file, as ${USUAL_MEDIA_TYPES}.`,
    ...access,
    params: schemeParams,
    querystring,
    response,
    bodyLimit: BODY_LIMIT,
    handler: async ({ params: { scheme }, query: { method, verbose }, headers, body }, reply) => {
      const mappings = await registry.ofScheme(scheme);
      const mediaType = headers["content-type"] ?? "";
      const format = formatOf(mediaType);
      const advice = `the scheme ${scheme} takes the Content-Type ${mappings.map((one) => one.mediaType).join(" or ")}`;
      if (!format) throw new HttpError(415, `Only ${USUAL_MEDIA_TYPES} can be read, and ${advice}.`);
      const listing = mappingFor(format, mappings);
      if (!listing) throw new InputError(advice);
      const charset = /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(mediaType)?.[1];
      const mapping = await registry.compile(listing);
      return answer(reply, await convert(mapping, bytesOf(body), { method, charset, contactEmail }), verbose);
    },
  });
  route(app, "GET", "/dataverse/metadata/:scheme", {
    summary: "The fields that a scheme fills, empty",
    ...access,
    params: schemeParams,
    querystring,
    response,
    handler: async ({ params: { scheme }, query: { method, verbose } }, reply) => {
      const [first] = await registry.ofScheme(scheme);
      return answer(reply, template(await registry.compile(first), method), verbose);
    },
  });
  route(app, "GET", "/dataverse/dv-metadata-config", {
    summary: "The names of the metadata blocks",
    ...access,
    response: replies(z.record(z.string(), z.string())),
    handler: async () => Object.fromEntries((await registry.catalogue()).blocks.names),
  });
  route(app, "GET", "/dataverse/reading-config", {
    summary: "Read the metadata blocks and the folder of mappings again",
    response: replies(z.object({ "reading config": z.string() })),
    handler: async () => {
      await registry.reload();
      return { "reading config": "done" };
    },
  });
}

function answer(reply: FastifyReply, { result, warnings }: Conversion, verbose: string | undefined): FastifyReply {
  if (!isVerbose(verbose)) return reply.send(result);
  const messages = warnings.map((message) => ({ level: "warning", message }));
  return reply.code(202).send({ success: true, messages, result, warnings, response: result });
}

/** As in metadata2dataverse, text that is neither true nor false counts as true. */
function isVerbose(verbose: unknown): boolean {
  return readSwitch(verbose) ?? Boolean(verbose);
}

/** Errors are RFC 9457 problems as elsewhere, with the further members that metadata2dataverse's clients read. */
function explainErrors(app: App, installation: Installation): void {
  app.setErrorHandler((error, _, reply) => {
    if (error instanceof RefusedChange) return sendFaults(reply, error.faults, 422);
    sendError(reply, error instanceof MappingConflict ? new HttpError(409, error.message) : error, installation);
  });
  app.addHook("preSerialization", async ({ query }, reply, problem) => {
    if (reply.statusCode < 400 || !isRecord(problem)) return problem;
    const isReported = isRecord(query) && isVerbose(query.verbose);
    return {
      ...problem,
      message: `${problem.status} ${problem.title}: ${problem.detail}`,
      ...(isReported && { success: false, messages: [{ level: "error", message: problem.detail }] }),
    };
  });
}
