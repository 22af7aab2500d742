import type { FastifyRequest } from "fastify";
import { z } from "zod";
import { NotFoundError } from "../../model/errors.js";
import type { ImportRecord } from "../../model/import-record.js";
import { quote } from "../../model/untrusted.js";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { publicUrl } from "../common/routes/public-url.js";
import { paging, replies } from "../common/routes/schemas.js";
import {
  answerInHal,
  entrySchema,
  entryUrl,
  halEntry,
  halPage,
  halPageSchema,
  links,
  linksSchema,
  slice,
} from "./hal.js";
import { findEntries, getEntry, type SuggestionSource, suggestionSources } from "./suggestions.js";

const ROOT = "/api/integration/externalsources";

const sourceSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    hierarchical: z.boolean(),
    type: z.literal("externalsource"),
    _links: linksSchema,
  })
  .meta({ id: "ExternalSource" });
const externalEntrySchema = entrySchema
  .extend({ type: z.literal("externalSourceEntry"), externalSource: z.string() })
  .meta({ id: "ExternalSourceEntry" });
const sourcePage = replies(halPageSchema("externalsources", sourceSchema));

export function addExternalSourceRoutes(app: App, installation: Installation): void {
  answerInHal(app);
  const baseOf = (request: FastifyRequest): string => publicUrl(request, installation.environment.publicUrl);
  const source = z.string();

  /** File formats are left out, because DSpace's API for external sources has no parameter for a file. */
  async function online(entityType?: string): Promise<SuggestionSource[]> {
    return (await suggestionSources(installation, entityType)).filter(({ by }) => by.query || by.id);
  }

  async function named(name: string): Promise<SuggestionSource> {
    const found = (await online()).find(({ id }) => id.toLowerCase() === name.toLowerCase());
    if (!found) throw new NotFoundError(`There is no external source ${quote(name)}.`);
    return found;
  }

  async function list(request: FastifyRequest, query: { page: number; size: number; entityType?: string }) {
    const [base, sources] = [baseOf(request), slice(await online(query.entityType), query)];
    return halPage(base, request, "externalsources", sources, (one) => describe(base, one));
  }

  async function entryValue(request: FastifyRequest, name: string, id: string) {
    const [base, asked] = [baseOf(request), await named(name)];
    return entry(base, asked, await getEntry(installation, asked, id));
  }

  route(app, "GET", ROOT, {
    summary: "The online sources",
    querystring: z.object(paging),
    response: sourcePage,
    handler: (request) => list(request, request.query),
  });

  route(app, "GET", `${ROOT}/search/findByEntityType`, {
    summary: "The online sources for one of DSpace's entity types",
    querystring: z.object({ entityType: z.string().min(1), ...paging }),
    response: sourcePage,
    handler: (request) => list(request, request.query),
  });

  route(app, "GET", `${ROOT}/:source`, {
    summary: "One online source",
    params: z.object({ source }),
    response: replies(sourceSchema),
    handler: async (request) => describe(baseOf(request), await named(request.params.source)),
  });

  route(app, "GET", `${ROOT}/:source/entries`, {
    summary: "Search an online source",
    params: z.object({ source }),
    querystring: z.object({ query: z.string({ error: "is missing" }).max(2000), ...paging }),
    response: replies(halPageSchema("externalSourceEntries", externalEntrySchema)),
    handler: async (request) => {
      const [base, asked] = [baseOf(request), await named(request.params.source)];
      const found = await findEntries(installation, asked, { query: request.query.query }, request.query);
      return halPage(base, request, "externalSourceEntries", found, (one) => entry(base, asked, one));
    },
  });

  route(app, "GET", `${ROOT}/:source/entryValues/:entry`, {
    summary: "One entry of an online source",
    params: z.object({ source, entry: z.string() }),
    response: replies(externalEntrySchema),
    handler: (request) => entryValue(request, request.params.source, request.params.entry),
  });

  // Clients write a DOI's slash as it is, and some proxies decode the one in our links.
  route(app, "GET", `${ROOT}/:source/entryValues/*`, {
    hide: true,
    params: z.object({ source, "*": z.string() }),
    handler: (request) => entryValue(request, request.params.source, request.params["*"]),
  });
}

function sourceUrl(base: string, { id }: SuggestionSource): string {
  return `${base}${ROOT}/${encodeURIComponent(id)}`;
}

function describe(base: string, source: SuggestionSource): z.infer<typeof sourceSchema> {
  const [{ id }, self] = [source, sourceUrl(base, source)];
  const _links = links({ entries: `${self}/entries`, self });
  return { id, name: id, hierarchical: false, type: "externalsource", _links };
}

function entry(base: string, source: SuggestionSource, record: ImportRecord): z.infer<typeof externalEntrySchema> {
  const parent = sourceUrl(base, source);
  const _links = links({ parent, self: entryUrl(parent, record) });
  return { ...halEntry(record), type: "externalSourceEntry", externalSource: source.id, _links };
}
