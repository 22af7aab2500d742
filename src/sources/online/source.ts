import { isSourceError, SourceError } from "../../model/errors.js";
import { normaliseDoi, schemeOf } from "../../model/identifiers.js";
import type { ImportRecord } from "../../model/import-record.js";
import type { SourceInfo } from "../../model/lookup.js";
import type { Metadata } from "../../model/metadata.js";
import { quote } from "../../model/untrusted.js";
import type { HitRange, Hits, ImportContext, ImportSource } from "../../plugin/import-source.js";
import type { SourceSettings } from "../../plugin/source-context.js";
import type { Config } from "../../runtime/config/config.js";
import type { Mapping } from "../mapping/mapping.js";
import { compileTransforms } from "../mapping/transforms.js";
import { NO_HITS, readingContext, type SourceSetup } from "./context.js";
import { itemQuery, typedQuery } from "./query.js";
import { restGet, restSearch } from "./rest.js";
import { readService, type Service } from "./service.js";

export type SourceCode = Omit<ImportSource, "mapping">;

const DOI_FIELD = "dc.identifier.doi";

/** One online source. Its requests come from its code if it has any, or else from its mapping's `service`. */
export class Source implements SourceSetup {
  readonly id: string;
  readonly mapping: Mapping;
  readonly service: Service;
  readonly settings: SourceSettings;
  readonly info: SourceInfo;
  readonly #code: SourceCode;
  readonly #search: ImportSource["search"];
  readonly #get: ImportSource["get"];
  readonly #normalise: (id: string) => string | undefined;

  constructor(code: SourceCode, mapping: Mapping, config: Pick<Config, "sources" | "contact">) {
    const service = readService(mapping.definition);
    this.id = code.id;
    this.mapping = mapping;
    this.service = service;
    this.settings = settingsOf(code.id, service, config);
    this.#code = code;
    this.#search = code.search?.bind(code) ?? restSearch(service);
    this.#get = code.get?.bind(code) ?? restGet(service);
    const idRule = mapping.definition.service.get("id");
    const transform = idRule && compileTransforms(idRule, mapping.vocabulary);
    this.#normalise = (value) => (transform ? transform([{ value }])[0]?.value : value);
    this.info = {
      id: code.id,
      name: service.name ?? code.id,
      entityType: service.entity.toLowerCase(),
      by: {
        query: this.#search !== undefined,
        id: this.#get !== undefined,
        metadata: code.searchByMetadata !== undefined || service.fromItem.length > 0,
      },
      lacksKey: service.apiKey?.required === true && !this.settings.apiKey,
    };
  }

  async get(id: string, context: ImportContext): Promise<ImportRecord | undefined> {
    if (!this.#get) throw new SourceError("bad-request", `${this.id} cannot be asked by id`);
    const normal = this.#normalise(id.trim());
    if (!normal) throw new SourceError("bad-request", `${quote(id)} is not an id of ${this.id}`);
    try {
      return await this.#get(normal, context);
    } catch (error) {
      if (isSourceError(error) && error.failure === "not-found") return undefined;
      throw error;
    }
  }

  async search(typed: string, range: HitRange, context: ImportContext): Promise<Hits> {
    // A text search for a DOI finds other works and not its own, so it is looked up as a DOI.
    const doi = normaliseDoi(typed);
    if (doi && this.service.fromItem.some(({ get, search }) => (get ?? search)?.includes(`{${DOI_FIELD}}`))) {
      return this.searchByMetadata({ [DOI_FIELD]: [{ value: doi }] }, range, context);
    }
    return this.#ask(typedQuery(typed, this.service), range, context);
  }

  /** Takes the steps of `fromItem` in turn, until one has hits. */
  async searchByMetadata(metadata: Metadata, range: HitRange, context: ImportContext): Promise<Hits> {
    if (this.#code.searchByMetadata) return this.#code.searchByMetadata(metadata, range, context);
    for (const { get, search = "" } of this.service.fromItem) {
      const text = get ? itemQuery(get, metadata, "none") : itemQuery(search, metadata, this.service.escape);
      if (!text) continue;
      if (get) {
        const record = this.#normalise(text) && (await this.get(text, context));
        if (record) return { records: range.start === 0 ? [record] : [], total: 1 };
      } else {
        const hits = await this.#ask(text, range, context);
        if (hits.total || hits.records.length > 0) return hits;
      }
    }
    return NO_HITS;
  }

  parse(reply: string): Hits {
    const context = readingContext(this);
    return this.#code.parse ? this.#code.parse(reply, context) : context.read(reply);
  }

  async #ask(query: string, range: HitRange, context: ImportContext): Promise<Hits> {
    if (!this.#search) throw new SourceError("bad-request", `${this.id} cannot be searched`);
    try {
      return query ? await this.#search(query, range, context) : NO_HITS;
    } catch (error) {
      // A search without hits is no error, so `not-found` here means that the source's address is wrong.
      if (!isSourceError(error) || error.failure !== "not-found") throw error;
      throw new SourceError("bad-request", `${error.message}. Check sources.${this.id}.url`);
    }
  }
}

/** The mapping's defaults, then the settings of the source's provider, then its own. */
function settingsOf(
  id: string,
  service: Service,
  { sources, contact }: Pick<Config, "sources" | "contact">,
): SourceSettings {
  const { mapping, properties, ...shared } = sources[schemeOf(service.provider ?? id)] ?? {};
  const entries = [
    { url: service.url, tokenUrl: service.oauth?.tokenUrl, contact },
    shared,
    sources[schemeOf(id)] ?? {},
  ].flatMap(Object.entries);
  const given: SourceSettings = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  const requestsPerSecond =
    (given.apiKey && service.apiKey?.requestsPerSecond) ||
    (given.clientId && service.oauth?.requestsPerSecond) ||
    (given.contact && service.contact?.requestsPerSecond) ||
    service.requestsPerSecond;
  return { requestsPerSecond, ...given };
}
