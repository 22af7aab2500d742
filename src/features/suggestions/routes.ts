import type { FastifyRequest } from "fastify";
import { z } from "zod";
import { InputError, NotFoundError } from "../../model/errors.js";
import type { ImportRecord } from "../../model/import-record.js";
import { DEFAULT_REPOSITORY, type Item } from "../../model/item.js";
import { quote } from "../../model/untrusted.js";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { publicUrl } from "../common/routes/public-url.js";
import { paging, replies } from "../common/routes/schemas.js";
import { answerInHal, entryUrl, halEntry, halPage, links, slice } from "./hal.js";
import * as schemas from "./schemas.js";
import {
  changesFor,
  type EntrySearch,
  entityTypeOf,
  findEntries,
  getEntry,
  heldItem,
  type SuggestionSource,
  suggestionSource,
  suggestionSources,
} from "./suggestions.js";

const ROOT = "/api/integration/metadata-suggestions";

type ItemQuery = z.infer<typeof schemas.itemQuery>;
type EntriesQuery = z.infer<typeof schemas.entriesQuery>;
type Entry = z.infer<typeof schemas.entryWithChanges>;

export function addSuggestionRoutes(app: App, installation: Installation): void {
  answerInHal(app);
  const baseOf = (request: FastifyRequest): string => publicUrl(request, installation.environment.publicUrl);
  const source = z.string();

  async function entries(request: FastifyRequest, name: string, query: EntriesQuery, item: Item | undefined) {
    const [base, asked] = [baseOf(request), await suggestionSource(installation, name)];
    const found = await findEntries(installation, asked, searchOf(query, item), query);
    const page = halPage(base, request, "metadataSuggestionEntries", found, (one) => entry(base, asked, one, query));
    return found.warnings?.length ? { ...page, warnings: found.warnings.slice(0, 100) } : page;
  }

  async function entryValue(request: FastifyRequest, name: string, id: string, query: ItemQuery): Promise<Entry> {
    const [base, asked] = [baseOf(request), await suggestionSource(installation, name)];
    const item = await itemOf(installation, query);
    const record = await getEntry(installation, asked, id);
    return {
      ...entry(base, asked, record, query),
      _embedded: { changes: await changesFor(installation, record, item) },
    };
  }

  route(app, "GET", ROOT, {
    summary: "The sources that can suggest metadata",
    querystring: schemas.itemQuery.extend(paging),
    response: replies(schemas.sourcePage),
    handler: async (request) => {
      const [base, item] = [baseOf(request), await itemOf(installation, request.query)];
      const sources = slice(await suggestionSources(installation, item && entityTypeOf(item)), request.query);
      return halPage(base, request, "metadata-suggestions", sources, (one) => describe(base, one));
    },
  });

  route(app, "GET", `${ROOT}/:source`, {
    summary: "One source of suggestions",
    params: z.object({ source }),
    response: replies(schemas.source),
    handler: async (request) => describe(baseOf(request), await suggestionSource(installation, request.params.source)),
  });

  route(app, "GET", `${ROOT}/:source/entries`, {
    summary: "Search a source by words, by an item's metadata or in an uploaded file",
    params: z.object({ source }),
    querystring: schemas.entriesQuery,
    response: replies(schemas.entryPage),
    handler: async (request) =>
      entries(request, request.params.source, request.query, await itemOf(installation, request.query)),
  });

  route(app, "GET", "/api/submission/workflowitems/:id/metadata-suggestions/:source/entries", {
    summary: "Search a source for one item",
    params: z.object({ id: z.string(), source }),
    querystring: schemas.entriesQuery,
    response: replies(schemas.entryPage),
    handler: async (request) => {
      const { params, query } = request;
      if (query.workspaceitem !== undefined || (query.workflowitem ?? params.id) !== params.id)
        throw new InputError("The path names the item, so workspaceitem and workflowitem cannot name another.");
      const item = await heldItem(installation, query.repository, params.id);
      if (!item) throw new NotFoundError(`The repository ${query.repository} has no item ${params.id}.`);
      return entries(request, params.source, { ...query, workflowitem: params.id }, item);
    },
  });

  const ofEntry = { params: z.object({ source, entry: z.string() }), querystring: schemas.itemQuery };
  route(app, "GET", `${ROOT}/:source/entryValues/:entry`, {
    summary: "One entry, with its changes",
    ...ofEntry,
    response: replies(schemas.entryWithChanges),
    handler: (request) => entryValue(request, request.params.source, request.params.entry, request.query),
  });

  route(app, "GET", `${ROOT}/:source/entryValues/:entry/changes`, {
    summary: "An entry's changes to an item",
    ...ofEntry,
    response: replies(schemas.changes),
    handler: async (request) =>
      changesOf(await entryValue(request, request.params.source, request.params.entry, request.query)),
  });

  // Clients write a DOI's slash as it is, and some proxies decode the one in our links.
  route(app, "GET", `${ROOT}/:source/entryValues/*`, {
    hide: true,
    params: z.object({ source, "*": z.string() }),
    querystring: schemas.itemQuery,
    handler: async (request) => {
      const path = request.params["*"];
      const id = path.replace(/\/changes\/?$/, "");
      const found = await entryValue(request, request.params.source, id, request.query);
      return id === path ? found : changesOf(found);
    },
  });
}

async function itemOf(installation: Installation, query: ItemQuery): Promise<Item | undefined> {
  const { workspaceitem, workflowitem, repository } = query;
  if (workspaceitem !== undefined && workflowitem !== undefined)
    throw new InputError("Give workspaceitem or workflowitem, not both.");
  const id = workspaceitem ?? workflowitem;
  if (id === undefined) return undefined;
  const item = await heldItem(installation, repository, id);
  if (item) return item;
  const message = `the repository ${repository} has no item ${quote(id)}; send a draft as an event with inArchive: false`;
  throw new InputError([{ at: workspaceitem === undefined ? "workflowitem" : "workspaceitem", message }]);
}

function searchOf({ query, bitstream, "use-metadata": byItem }: EntriesQuery, item: Item | undefined): EntrySearch {
  if (byItem && !item) throw new InputError([{ at: "use-metadata", message: "needs a workspaceitem or workflowitem" }]);
  const [search, ...others]: EntrySearch[] = [
    ...(query?.trim() ? [{ query }] : []),
    ...(bitstream ? [{ file: bitstream }] : []),
    ...(byItem && item ? [{ metadata: item.metadata }] : []),
  ];
  if (!search || others.length > 0) throw new InputError("Give one of query, bitstream and use-metadata=true.");
  return search;
}

function sourceUrl(base: string, { id }: SuggestionSource): string {
  return `${base}${ROOT}/${encodeURIComponent(id)}`;
}

function describe(base: string, source: SuggestionSource): z.infer<typeof schemas.source> {
  const self = sourceUrl(base, source);
  return {
    id: source.id,
    name: source.id,
    type: "metadataSuggestion",
    "query-based": `${source.by.query}`,
    "file-based": `${source.by.file}`,
    "metadata-based": `${source.by.metadata}`,
    _links: links({ entries: `${self}/entries`, self }),
  };
}

/** Its links carry the item, so that following them gives the changes for that item. */
function entry(
  base: string,
  source: SuggestionSource,
  record: ImportRecord,
  query: ItemQuery,
): Omit<Entry, "_embedded"> {
  const { workspaceitem, workflowitem, repository } = query;
  const named = Object.entries({
    workspaceitem,
    workflowitem,
    repository: repository !== DEFAULT_REPOSITORY && repository,
  });
  const kept = new URLSearchParams(
    named.flatMap(([name, value]): [string, string][] => (value ? [[name, value]] : [])),
  );
  const [self, search] = [entryUrl(sourceUrl(base, source), record), kept.size > 0 ? `?${kept}` : ""];
  return {
    ...halEntry(record),
    type: "metadataSuggestionEntry",
    metadataSuggestion: source.id,
    _links: links({ self: self + search, changes: `${self}/changes${search}` }),
  };
}

function changesOf({ _embedded, _links }: Entry): z.infer<typeof schemas.changes> {
  return { changes: _embedded.changes, _links: links({ self: _links.changes?.href ?? false }) };
}
