import { z } from "zod";
import { decodeText } from "../../formats/dataverse/input/decode.js";
import type { OPEN } from "../common/routes/access.js";
import { type App, route } from "../common/routes/app.js";
import { bytesOf } from "../common/routes/raw-body.js";
import { problemSchema, replies } from "../common/routes/schemas.js";
import type { MappingRegistry } from "./dataverse.js";

export const schemeParams = z.object({ scheme: z.string() });

const querystring = z.object({
  formatSetting: z.string().optional().describe("The mapping's media type, if the scheme has several"),
  format: z.string().optional().describe("The older name of formatSetting"),
});
const listingSchema = z.object({
  scheme: z.string(),
  description: z.string(),
  formatSetting: z.string(),
  format: z.string(),
});
const createdSchema = z.object({
  success: z.boolean(),
  created: z.string(),
  location: z.string(),
  warnings: z.array(z.string()),
});
const changed = { 204: z.undefined(), default: problemSchema };
const IN_BODY = "The body is the mapping in YAML. One that fails the consistency check gets 422.";

/** `access` is for reading only. A change always needs the token. */
export function addMappingRoutes(app: App, registry: MappingRegistry, access: { security?: typeof OPEN }): void {
  route(app, "GET", "/dataverse/mapping", {
    summary: "List the mappings to Dataverse JSON",
    ...access,
    response: replies(z.array(listingSchema)),
    handler: async () =>
      (await registry.list()).map(({ scheme, description, mediaType }) => ({
        scheme,
        description,
        formatSetting: mediaType,
        format: mediaType,
      })),
  });
  route(app, "GET", "/dataverse/mapping/:scheme", {
    summary: "One mapping, as the YAML that it was written in",
    ...access,
    params: schemeParams,
    querystring,
    handler: async ({ params, query }, reply) => {
      const { bytes } = await registry.find(params.scheme, formatIn(query));
      return reply.type("application/yaml; charset=utf-8").send(await decodeText(bytes));
    },
  });
  route(app, "POST", "/dataverse/mapping", {
    summary: "Register a mapping",
    description: IN_BODY,
    response: replies(createdSchema, 201),
    handler: async ({ body }, reply) => {
      const { scheme, warnings } = await registry.register(bytesOf(body));
      // `location` in the body lacks /dataverse, because clients of metadata2dataverse add it to their base address.
      const location = `/mapping/${encodeURIComponent(scheme)}`;
      reply.code(201).header("location", `/dataverse${location}`);
      return { success: true, created: scheme, location, warnings: [...warnings] };
    },
  });
  route(app, "PUT", "/dataverse/mapping/:scheme", {
    summary: "Replace a mapping",
    description: IN_BODY,
    params: schemeParams,
    querystring,
    response: changed,
    handler: async ({ params, query, body }, reply) => {
      await registry.replace(params.scheme, formatIn(query), bytesOf(body));
      return reply.code(204).send();
    },
  });
  route(app, "DELETE", "/dataverse/mapping/:scheme", {
    summary: "Delete a registered mapping",
    params: schemeParams,
    querystring,
    response: changed,
    handler: async ({ params, query }, reply) => {
      await registry.remove(params.scheme, formatIn(query));
      return reply.code(204).send();
    },
  });
}

/** A plus that was not encoded, as in `application/ld+json`, arrives as a space. */
function formatIn({ formatSetting, format }: z.output<typeof querystring>): string | undefined {
  return (formatSetting || format)?.replace(/ (json|xml)$/, "+$1") || undefined;
}
