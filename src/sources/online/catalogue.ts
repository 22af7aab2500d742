import { remembered } from "../../model/collections.js";
import { ConfigError, NotFoundError } from "../../model/errors.js";
import { schemeOf } from "../../model/identifiers.js";
import { quote } from "../../model/untrusted.js";
import type { MappingInput } from "../../plugin/mapping.js";
import type { Plugin } from "../../plugin/plugin.js";
import type { Config } from "../../runtime/config/config.js";
import { nearest } from "../../runtime/config/nearest.js";
import { shippedNames } from "../mapping/definition.js";
import type { Mappings } from "../mapping/mapping.js";
import { CODED_SOURCES } from "./index.js";
import { Source, type SourceCode } from "./source.js";

type Listing = SourceCode & { readonly mapping?: MappingInput };

/** Every source: the shipped ones, those of plugins, and those that the configuration describes in full. */
export class Catalogue {
  readonly #config: Config;
  readonly #mappings: Mappings;
  readonly #listings = new Map<string, Listing>();
  readonly #loaded = new Map<Listing, Promise<Source>>();
  /** The shipped mappings that are no sources, such as those of file formats, and that the configuration changes. */
  readonly #changed: string[];

  constructor(config: Config, plugins: readonly Plugin[], mappings: Mappings) {
    this.#config = config;
    this.#mappings = mappings;
    const shipped = shippedNames().filter((name) => /^sources\/[^/]+$/.test(name));
    const listings = [
      ...shipped.map((name) => ({ id: lastPart(name), mapping: name })),
      ...CODED_SOURCES,
      ...plugins.flatMap(({ sources = [] }) => sources),
    ];
    for (const listing of listings) this.#listings.set(schemeOf(listing.id), listing);

    const others = shippedNames().filter((name) => !/^(sources|services|fillers)\//.test(name));
    this.#changed = others.filter((name) => config.sources[schemeOf(lastPart(name))]?.mapping);
    for (const [id, { mapping }] of Object.entries(config.sources)) {
      const isKnown = this.#listings.has(id) || this.#changed.some((name) => schemeOf(lastPart(name)) === id);
      if (mapping && !isKnown) this.#listings.set(id, { id });
    }
  }

  /** Throws a `NotFoundError` for an unknown id. */
  async find(id: string): Promise<Source> {
    const listing = this.#listings.get(schemeOf(id));
    if (listing) return this.#load(listing);
    throw new NotFoundError(`There is no source ${quote(id)}; the nearest is "${this.#nearest(id)}".`);
  }

  all(): Promise<Source[]> {
    return Promise.all([...this.#listings.values()].map((listing) => this.#load(listing)));
  }

  /** Compiles every mapping that is not as shipped, so that its faults show at start-up. */
  async check(): Promise<void> {
    const isOwn = (id: string, { mapping }: Listing): boolean =>
      this.#config.sources[id]?.mapping !== undefined || !shippedNames().some((name) => name === mapping);
    for (const [id, listing] of this.#listings) if (isOwn(id, listing)) await this.#load(listing);
    for (const name of this.#changed) await this.#mappings.load(name);
  }

  #load(listing: Listing): Promise<Source> {
    return remembered(this.#loaded, listing, () => this.#compile(listing));
  }

  async #compile(listing: Listing): Promise<Source> {
    const definition = this.#mappings.define(listing.id, listing.mapping);
    if (listing.mapping === undefined && definition.service.size === 0) {
      throw new ConfigError(
        `sources.${listing.id}.mapping: there is no such source or file format; the nearest source is ` +
          `"${this.#nearest(listing.id)}". The mapping of a new source needs a "service".`,
      );
    }
    return new Source(listing, await this.#mappings.compile(definition), this.#config);
  }

  #nearest(id: string): string {
    const others = [...this.#listings.values()].map((listing) => listing.id).filter((other) => other !== id);
    return nearest(id, others);
  }
}

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1);
}
