import { InputError, isSourceError, messageOf, SourceError } from "../model/errors.js";
import { schemeOf } from "../model/identifiers.js";
import type { ImportRecord } from "../model/import-record.js";
import {
  ALL_SOURCES,
  LARGEST_PAGE,
  type Lookup,
  type LookupOptions,
  type LookupQuery,
  type LookupResult,
  type SourceInfo,
} from "../model/lookup.js";
import { quote } from "../model/untrusted.js";
import type { HitRange, ImportContext } from "../plugin/import-source.js";
import type { Plugin } from "../plugin/plugin.js";
import type { Config } from "../runtime/config/config.js";
import { createHttpClient, type ExchangeListener } from "./http/http-client.js";
import { localRateLimiter, type RateLimiter } from "./http/rate-limiter.js";
import { cachingClient, memoryReplyCache, type ReplyCache } from "./http/reply-cache.js";
import { Mappings } from "./mapping/mapping.js";
import { Catalogue } from "./online/catalogue.js";
import { importContext } from "./online/context.js";
import type { Source } from "./online/source.js";
import { gatherPage } from "./paging.js";

interface ServiceOptions {
  readonly config: Config;
  readonly plugins?: readonly Plugin[];
  /** True lets nothing leave loopback. */
  readonly offline: boolean;
  /** By default, the limiter and the cache are in memory, and not shared with other processes. */
  readonly limiter?: RateLimiter;
  readonly cache?: ReplyCache;
  readonly onExchange?: ExchangeListener;
}

interface Found {
  readonly records: ImportRecord[];
  readonly total: number;
}

const DEFAULT_SIZE = 20;
const DEFAULT_CACHE_SECONDS = 3600;

/** Searches the online sources and fetches their records, within their rate limits and through the cache. */
export class ImportService implements Lookup {
  /** With the configuration's changes and the plugins' additions, for reading files too. */
  readonly mappings: Mappings;
  readonly #catalogue: Catalogue;
  readonly #offline: boolean;
  readonly #limiter: RateLimiter;
  readonly #cache: ReplyCache;
  readonly #onExchange: ExchangeListener | undefined;

  constructor({ config, plugins = [], offline, limiter, cache, onExchange }: ServiceOptions) {
    this.mappings = new Mappings(config, plugins);
    this.#catalogue = new Catalogue(config, plugins, this.mappings);
    this.#offline = offline;
    this.#limiter = limiter ?? localRateLimiter();
    this.#cache = cache ?? memoryReplyCache();
    this.#onExchange = onExchange;
  }

  /** Throws a `ConfigError` for a fault in a mapping of the user's or of a plugin. */
  check(): Promise<void> {
    return this.#catalogue.check();
  }

  async sources(): Promise<SourceInfo[]> {
    return (await this.#catalogue.all()).map(({ info }) => info);
  }

  async source(id: string): Promise<SourceInfo> {
    return (await this.#catalogue.find(id)).info;
  }

  async get(name: string, id: string, { signal }: Pick<LookupOptions, "signal"> = {}): Promise<ImportRecord> {
    const { results, failures } = await this.search(name, { id }, { signal });
    if (results[0]) return results[0];
    if (failures[0]) throw new SourceError(failures[0].failure, failures[0].message);
    throw new SourceError(
      "not-found",
      `${name === ALL_SOURCES ? "No source has a" : `${name} has no`} record ${quote(id)}`,
    );
  }

  async search(name: string, query: LookupQuery, options: LookupOptions = {}): Promise<LookupResult> {
    const { page = 0, size = DEFAULT_SIZE, entityType = "publication", signal } = options;
    checkRequest(query, page, size);
    const ask = (source: Source): Promise<Found> => this.#ask(source, query, { start: page * size, size }, signal);
    if (name !== ALL_SOURCES) {
      const { records, total } = await ask(await this.#catalogue.find(name));
      return { results: records, total, page, size, failures: [] };
    }
    const sources = (await this.#catalogue.all()).filter(
      ({ info }) => info.entityType === entityType.toLowerCase() && info.by[kindOf(query)] && !info.lacksKey,
    );
    const outcomes = await Promise.allSettled(sources.map(ask));
    const answers = outcomes.flatMap((outcome) => (outcome.status === "fulfilled" ? outcome.value : []));
    const failures = sources.flatMap(({ id: source }, at) => {
      const outcome = outcomes[at];
      if (outcome?.status !== "rejected") return [];
      const failure = isSourceError(outcome.reason) ? outcome.reason.failure : "unavailable";
      // Most sources refuse an id that belongs to another, which is no failure worth reporting.
      return "id" in query && failure === "bad-request" ? [] : { source, failure, message: messageOf(outcome.reason) };
    });
    const total = answers.reduce((sum, answer) => sum + answer.total, 0);
    return { results: answers.flatMap(({ records }) => records), total, page, size, failures };
  }

  async parse(name: string, reply: string): Promise<ImportRecord[]> {
    return [...(await this.#catalogue.find(name)).parse(reply).records];
  }

  async #ask(source: Source, query: LookupQuery, range: HitRange, signal: AbortSignal | undefined): Promise<Found> {
    const { id, info, settings } = source;
    if (!info.by[kindOf(query)]) throw new SourceError("bad-request", `${id} cannot be asked by ${kindOf(query)}`);
    if (info.lacksKey) throw new SourceError("refused", `${id} needs a key: set sources.${id}.apiKey`);
    const http = createHttpClient({
      source: id,
      settings,
      offline: this.#offline,
      limiter: this.#limiterOf(source),
      onExchange: this.#onExchange,
      signal,
    });
    const seconds = settings.cacheSeconds ?? DEFAULT_CACHE_SECONDS;
    const client = cachingClient(http, this.#cache, { source: id, settings, seconds });
    const found = await find(source, query, range, importContext(source, client));
    await client.keep();
    return found;
  }

  /** A provider counts the requests of all its sources together. */
  #limiterOf({ id, service }: Source): RateLimiter {
    const key = schemeOf(service.provider ?? id);
    return {
      reserve: (_, intervalMs, maxWaitMs) => this.#limiter.reserve(key, intervalMs, maxWaitMs),
      pause: (_, ms) => this.#limiter.pause(key, ms),
    };
  }
}

async function find(source: Source, query: LookupQuery, wanted: HitRange, context: ImportContext): Promise<Found> {
  if ("query" in query) return gatherPage(source, wanted, (range) => source.search(query.query, range, context));
  if ("metadata" in query) {
    return gatherPage(source, wanted, (range) => source.searchByMetadata(query.metadata, range, context));
  }
  const record = await source.get(query.id, context);
  return { records: record && wanted.start === 0 ? [record] : [], total: record ? 1 : 0 };
}

function kindOf(query: LookupQuery): keyof SourceInfo["by"] {
  return "query" in query ? "query" : "metadata" in query ? "metadata" : "id";
}

function checkRequest(query: LookupQuery, page: number, size: number): void {
  const refuse = (at: string, message: string): never => {
    throw new InputError([{ at, message }]);
  };
  if ("query" in query && !query.query.trim()) refuse("query", "is empty");
  if ("id" in query && !query.id.trim()) refuse("id", "is empty");
  if (!Number.isSafeInteger(page) || page < 0) refuse("page", "must be a whole number from 0");
  if (!Number.isInteger(size) || size < 1 || size > LARGEST_PAGE)
    refuse("size", `must be a whole number from 1 to ${LARGEST_PAGE}`);
}
