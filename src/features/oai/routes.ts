import type { FastifyReply, FastifyRequest } from "fastify";
import type { Installation } from "../../pipeline/installation.js";
import { OPEN } from "../common/routes/access.js";
import { type App, route } from "../common/routes/app.js";
import { HttpError } from "../common/routes/problems.js";
import { publicUrl } from "../common/routes/public-url.js";
import { bytesOf, takeRawBodies } from "../common/routes/raw-body.js";
import { replies } from "../common/routes/schemas.js";
import { answer } from "./answer.js";
import { CatchUp } from "./catch-up.js";
import { editionDates } from "./editions.js";
import { oaiStatusSchema } from "./schemas.js";

const PATH = "/oai";
/** How long a request waits for changes to be published. Harvesters give up after 30 seconds or more. */
const PATIENCE_MS = 20_000;
const RETRY_SECONDS = 10;

/** The endpoint itself. Its arguments and errors are those of OAI-PMH, not ours. */
export function addOaiRoutes(app: App, installation: Installation): void {
  const { config, database } = installation;
  if (!config.oai) return;
  const { oai } = config;
  const changes = new CatchUp(installation);
  app.addHook("preClose", () => changes.stop());
  takeRawBodies(app);

  async function handler(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const query = /\?(.*)/s.exec(request.url)?.[1] ?? "";
    const given = new URLSearchParams(`${query}&${bytesOf(request.body).toString().trim()}`);
    const endpoint = { ...oai, baseUrl: baseUrl(installation, request) };
    const xml = await answer({ database, endpoint, catchUp: () => catchUp(reply) }, given);
    return reply.type("text/xml; charset=utf-8").header("cache-control", "no-cache").send(xml);
  }

  /** The protocol's way to ask for patience. Answering from older records could show what is no longer public. */
  async function catchUp(reply: FastifyReply): Promise<void> {
    if (await changes.within(PATIENCE_MS)) return;
    reply.header("retry-after", RETRY_SECONDS);
    throw new HttpError(503, "The records are being brought up to date. Try again shortly.");
  }

  const summary = "OAI-PMH 2.0, in the OpenAIRE profile for CRIS managers";
  route(app, "GET", PATH, { summary, security: OPEN, handler });
  route(app, "POST", PATH, { summary, security: OPEN, handler });
}

export function addOaiStatusRoute(app: App, installation: Installation): void {
  route(app, "GET", "/api/oai", {
    summary: "Whether the OAI-PMH endpoint is on, and where",
    response: replies(oaiStatusSchema),
    handler: async (request) => {
      const { oai } = installation.config;
      if (!oai) return { endpoint: null };
      const changedAt = (await editionDates(installation.db)).last?.toISOString() ?? null;
      return { endpoint: { ...oai, baseUrl: baseUrl(installation, request), changedAt } };
    },
  });
}

function baseUrl({ environment }: Installation, request: FastifyRequest): string {
  return publicUrl(request, environment.publicUrl) + PATH;
}
