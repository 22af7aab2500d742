// The W3C Reconciliation Service API, version 0.2. Its replies have the protocol's shapes, not ours.

import type { FastifyRequest } from "fastify";
import { z } from "zod";
import { fold } from "../../model/text.js";
import type { Installation } from "../../pipeline/installation.js";
import { OPEN } from "../common/routes/access.js";
import { type App, route } from "../common/routes/app.js";
import { publicUrl } from "../common/routes/public-url.js";
import { findEntities, getEntity } from "../search/read.js";
import { answerQuestions } from "./answer.js";
import { readCells } from "./extend.js";
import { manifest, RECONCILE_PATH } from "./manifest.js";
import { PREVIEW_POLICY, presentCandidate, presentSuggestion, previewPage } from "./presentation.js";
import { readExtension, readQueries } from "./requests.js";
import { entityTypes, propertiesOf, type Term, termOf } from "./vocabulary.js";

const SUGGESTIONS = 20;

const call = z.object({
  queries: z.string().optional().describe("A batch of queries, as JSON"),
  extend: z.string().optional().describe("A data extension query, as JSON"),
});
const suggestion = z.object({
  prefix: z.string().max(500).default(""),
  cursor: z.coerce.number().int().min(0).max(1000).default(0).describe("How many suggestions to skip"),
});

export function addReconcileRoutes(app: App, installation: Installation): void {
  allowAnyOrigin(app);
  app.addContentTypeParser<string>("application/x-www-form-urlencoded", { parseAs: "string" }, (_, body, done) =>
    done(null, Object.fromEntries(new URLSearchParams(body))),
  );

  const summary = "Reconciliation API 0.2: the manifest, a batch of queries, or a data extension";
  route(app, "GET", RECONCILE_PATH, {
    summary,
    security: OPEN,
    querystring: call,
    handler: (request) => serve(installation, request, request.query),
  });
  route(app, "POST", RECONCILE_PATH, {
    summary,
    security: OPEN,
    consumes: ["application/x-www-form-urlencoded"],
    querystring: call,
    body: call.nullish(),
    handler: (request) => serve(installation, request, { ...request.query, ...request.body }),
  });

  route(app, "GET", `${RECONCILE_PATH}/suggest/entity`, {
    summary: "Entities whose names have these words",
    security: OPEN,
    querystring: suggestion.extend({ type: z.string().optional() }),
    handler: async ({ query: { prefix, cursor, type }, audience }) => {
      const search = { name: prefix, type: type || undefined, size: cursor + SUGGESTIONS };
      const { results } = await findEntities(installation, search, audience);
      return { result: results.slice(cursor).map(presentSuggestion) };
    },
  });
  route(app, "GET", `${RECONCILE_PATH}/suggest/type`, {
    summary: "Entity types",
    security: OPEN,
    querystring: suggestion,
    handler: async ({ query }) => suggestTerms(entityTypes(await installation.configInForce()), query),
  });
  route(app, "GET", `${RECONCILE_PATH}/suggest/property`, {
    summary: "Properties and identifier schemes",
    security: OPEN,
    querystring: suggestion,
    handler: async ({ query, audience }) =>
      suggestTerms(propertiesOf(await installation.configInForce(), undefined, audience), query),
  });

  route(app, "GET", `${RECONCILE_PATH}/properties`, {
    summary: "The properties to offer as new columns for a type",
    security: OPEN,
    querystring: z.object({ type: z.string().optional(), limit: z.coerce.number().int().min(0).optional() }),
    handler: async ({ query: { type, limit }, audience }) => ({
      type,
      limit,
      properties: propertiesOf(await installation.configInForce(), type, audience).slice(0, limit),
    }),
  });

  route(app, "GET", `${RECONCILE_PATH}/preview`, {
    summary: "An entity as a small HTML page",
    security: OPEN,
    querystring: z.object({ id: z.string() }),
    handler: async ({ query, audience }, reply) => {
      const asked = await getEntity(installation, query.id, audience);
      const entity = asked.mergedInto ? await getEntity(installation, asked.mergedInto, audience) : asked;
      reply.type("text/html; charset=utf-8").header("content-security-policy", PREVIEW_POLICY);
      return previewPage(entity);
    },
  });
}

async function serve(
  installation: Installation,
  request: FastifyRequest,
  { queries, extend }: z.infer<typeof call>,
): Promise<object> {
  const types = entityTypes(await installation.configInForce());
  if (queries !== undefined) {
    const typeIds = types.map(({ id }) => id);
    const asked = readQueries(queries, typeIds);
    const answers = await answerQuestions(installation, asked, request.audience);
    return Object.fromEntries(
      asked.map(({ key, limit }, at) => [key, { result: answers[at]?.slice(0, limit).map(presentCandidate) }]),
    );
  }
  if (extend === undefined) return manifest(publicUrl(request, installation.environment.publicUrl), types);
  const { ids, properties } = readExtension(extend);
  return { meta: properties.map(termOf), rows: await readCells(installation, ids, properties, request.audience) };
}

function suggestTerms(terms: readonly Term[], { prefix, cursor }: z.infer<typeof suggestion>): { result: Term[] } {
  const fitting = terms.filter(({ id, name }) => [id, name].some((text) => fold(text).includes(fold(prefix))));
  return { result: fitting.slice(cursor, cursor + SUGGESTIONS) };
}

/** Clients run in browsers, under origins of their own. A wildcard lets no cookie through, and these routes only read. */
function allowAnyOrigin(app: App): void {
  app.addHook("onSend", async (_, reply) => {
    reply.headers({ "access-control-allow-origin": "*", "cache-control": "no-store" });
  });
  for (const path of [RECONCILE_PATH, `${RECONCILE_PATH}/*`]) {
    route(app, "OPTIONS", path, {
      hide: true,
      security: OPEN,
      handler: async (_, reply) =>
        reply
          .code(204)
          .headers({
            "access-control-allow-methods": "GET, POST",
            "access-control-allow-headers": "authorization, content-type, x-requested-with",
            "access-control-max-age": "86400",
          })
          .send(),
    });
  }
}
