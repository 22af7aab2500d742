import swagger from "@fastify/swagger";
import Fastify, { type FastifyBaseLogger, LogController } from "fastify";
import { jsonSchemaTransform, jsonSchemaTransformObject, validatorCompiler } from "fastify-type-provider-zod";
import { requireToken } from "../features/accounts/require-token.js";
import { addSessionRoutes } from "../features/accounts/routes.js";
import { openSessions } from "../features/accounts/sessions.js";
import { administratorToken } from "../features/accounts/token.js";
import { OPEN } from "../features/common/routes/access.js";
import { type App, route } from "../features/common/routes/app.js";
import { answerWithProblems, sendError } from "../features/common/routes/problems.js";
import { addCompareRoutes } from "../features/compare/routes.js";
import { addCurationRoutes } from "../features/curation/routes.js";
import { addDataverseRoutes } from "../features/dataverse/routes.js";
import { addEnrichmentRoutes } from "../features/enrichment/routes.js";
import { addEventRoutes } from "../features/events/routes.js";
import { addChangeRoutes } from "../features/feed/routes.js";
import { addFieldRoutes } from "../features/fields/routes.js";
import { addRepositoryRoutes } from "../features/harvest/routes.js";
import { addIngestRoutes } from "../features/ingest/routes.js";
import { addMembershipRoutes } from "../features/memberships/routes.js";
import { addMetricRoutes } from "../features/monitoring/metric-routes.js";
import { addProbeRoutes } from "../features/monitoring/probe-routes.js";
import { addOverviewRoutes } from "../features/monitoring/routes.js";
import { addOaiRoutes, addOaiStatusRoute } from "../features/oai/routes.js";
import { addOperationRoutes } from "../features/operations/routes.js";
import { addPublicPageRoutes } from "../features/public-pages/routes.js";
import { addReconcileRoutes } from "../features/reconcile/routes.js";
import { addRegistryRoutes } from "../features/registries/routes.js";
import { addReportRoutes } from "../features/reports/routes.js";
import { addReviewRoutes } from "../features/review/routes.js";
import { addRollbackRoutes } from "../features/rollback/routes.js";
import { addRorRoutes } from "../features/ror/routes.js";
import { addEntityRoutes } from "../features/search/routes.js";
import { addSettingRoutes } from "../features/settings/routes.js";
import { addSuggestionRoutes } from "../features/suggestions/routes.js";
import { addExternalSourceRoutes } from "../features/suggestions/source-routes.js";
import { addUploadRoutes } from "../features/suggestions/upload-routes.js";
import { addWorkRoutes } from "../features/works/routes.js";
import { ConfigError, messageOf } from "../model/errors.js";
import { VERSION } from "../package-root.js";
import type { Installation } from "../pipeline/installation.js";
import { addAdminRoutes } from "./admin-page.js";
import { refuseUnknownParameters } from "./query-parameters.js";
import { reportRefusals } from "./refusals.js";

type AddRoutes = (app: App, installation: Installation) => void | Promise<void>;

/** Our own API, where an unknown query parameter is a mistake. */
const STRICT_ROUTES: readonly AddRoutes[] = [
  addEntityRoutes,
  addMembershipRoutes,
  addReportRoutes,
  addRegistryRoutes,
  addReviewRoutes,
  addCurationRoutes,
  addRorRoutes,
  addWorkRoutes,
  addCompareRoutes,
  addChangeRoutes,
  addRepositoryRoutes,
  addEnrichmentRoutes,
  addFieldRoutes,
  addSettingRoutes,
  addOperationRoutes,
  addOverviewRoutes,
  addOaiStatusRoute,
  addIngestRoutes,
  addRollbackRoutes,
];

/** Called by other people's programs, which add parameters of their own. */
const LENIENT_ROUTES: readonly AddRoutes[] = [
  addEventRoutes,
  addReconcileRoutes,
  addOaiRoutes,
  addSuggestionRoutes,
  addUploadRoutes,
  addExternalSourceRoutes,
  addAdminRoutes,
  addPublicPageRoutes,
  addDataverseRoutes,
  addProbeRoutes,
  addMetricRoutes,
];

export interface HttpServer {
  readonly url: string;
  /** Answers the requests in hand, and takes no more. */
  close(): Promise<void>;
}

export async function startHttpServer(installation: Installation): Promise<HttpServer> {
  const { environment, log } = installation;
  const { token, file } = await administratorToken(environment);
  const app = await buildApp(installation, token);
  const url = await app.listen({ host: environment.host, port: environment.port }).catch((error: unknown) => {
    throw new ConfigError(
      `Cannot listen on ${environment.host}:${environment.port} (CRIS_HOST, CRIS_PORT): ${messageOf(error)}`,
    );
  });
  log.info(`the admin page is at ${url}/admin`);
  if (file) log.info(`the administrator's token is in ${file}`);
  return { url, close: () => app.close() };
}

async function buildApp(installation: Installation, token: string): Promise<App> {
  const app = Fastify({
    loggerInstance: installation.log as FastifyBaseLogger,
    logController: new LogController({ disableRequestLogging: true }),
    requestTimeout: 300_000,
    // Item ids can be long URLs, percent-encoded.
    routerOptions: { maxParamLength: 5000, ignoreTrailingSlash: true },
    frameworkErrors: (error, _, reply) => sendError(reply, error, installation),
  });
  app.setValidatorCompiler(validatorCompiler);
  // Reply schemas describe and type the API. Checking our own data against them on every request would only cost time.
  app.setSerializerCompiler(() => (data) => JSON.stringify(data));
  app.addHook("onSend", async (_, reply) => {
    reply.header("x-content-type-options", "nosniff");
  });
  allowEmptyJson(app);
  answerWithProblems(app, installation);
  reportRefusals(app, installation);
  const sessions = openSessions(installation, token);
  requireToken(app, token, installation.config.publishers, sessions);

  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: { title: "cris-consumer", version: VERSION },
      components: {
        securitySchemes: {
          token: { type: "http", scheme: "bearer" },
          publisherToken: { type: "http", scheme: "bearer" },
        },
      },
      security: [{ token: [] }],
    },
    transform: jsonSchemaTransform,
    transformObject: jsonSchemaTransformObject,
  });
  route(app, "GET", "/api/openapi.json", {
    summary: "This description",
    security: OPEN,
    handler: async () => app.swagger(),
  });
  addSessionRoutes(app, sessions);
  for (const addRoutes of [...STRICT_ROUTES, ...LENIENT_ROUTES]) {
    await app.register(async (scope) => {
      if (STRICT_ROUTES.includes(addRoutes)) refuseUnknownParameters(scope);
      await addRoutes(scope, installation);
    });
  }
  return app;
}

/** Many clients name a JSON body on every request, whether or not they have one. */
function allowEmptyJson(app: App): void {
  const parseJson = app.getDefaultJsonParser("error", "error");
  app.addContentTypeParser<string>("application/json", { parseAs: "string" }, (request, body, done) =>
    body === "" ? done(null, undefined) : parseJson(request, body, done),
  );
}
