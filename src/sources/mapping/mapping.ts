import { isAbsolute } from "node:path";
import { remembered } from "../../model/collections.js";
import { schemeOf } from "../../model/identifiers.js";
import type { Metadata } from "../../model/metadata.js";
import { storable } from "../../model/storable.js";
import { tidy } from "../../model/text.js";
import type { MappingInput } from "../../plugin/mapping.js";
import type { Plugin } from "../../plugin/plugin.js";
import type { Config } from "../../runtime/config/config.js";
import { readYamlFile } from "../../runtime/config/yaml-file.js";
import { loadReader } from "../selectors/reader.js";
import { RECORD_FORMATS, type RecordFormat } from "../selectors/selector.js";
import { compileContributor } from "./contributors.js";
import { withCopiedFields } from "./copy.js";
import { type Definition, define, shippedLayer } from "./definition.js";
import { Entry } from "./entry.js";
import { compileFields } from "./fields.js";
import { compileReply, type Reply } from "./reply.js";
import type { Scope, Vocabulary } from "./scope.js";

export interface MappedRecord {
  /** Undefined when the mapping or the record gives none. */
  readonly id: string | undefined;
  readonly metadata: Metadata;
}

/** A checked and compiled mapping. */
export interface Mapping {
  readonly format: RecordFormat;
  readonly definition: Definition;
  readonly vocabulary: Vocabulary;
  /**
   * Maps one raw record: a JSON value, an XML element from `withXml`, or for the format `keys` a `Map` or an object
   * whose values are texts, nested records or lists of either.
   */
  apply(raw: unknown): MappedRecord;
  /**
   * Parses a JSON or XML document and maps the records that `reply.records` finds in it, by default its root. Throws
   * an `InputError` when it is malformed or something else, and a `SourceError` when it reports an error.
   */
  read(text: string): Reply<MappedRecord>;
}

/** The mappings of one configuration, each compiled once. Without arguments, they are as shipped. */
export class Mappings {
  readonly #config: Pick<Config, "sources" | "file">;
  readonly #plugins: readonly Plugin[];
  readonly #loaded = new Map<string, Promise<Mapping>>();

  constructor(config: Pick<Config, "sources" | "file"> = { sources: {} }, plugins: readonly Plugin[] = []) {
    this.#config = config;
    this.#plugins = plugins;
  }

  /**
   * A shipped mapping, such as `files/ris`, with the user's `sources.ris.mapping` laid over it. Rejects with a
   * `ConfigError` that names the file, the line and the cause of each fault.
   */
  load(name: string): Promise<Mapping> {
    const id = name.slice(name.lastIndexOf("/") + 1);
    return remembered(this.#loaded, name, async () => this.compile(this.define(id, name)));
  }

  /** Lays the user's `sources.<id>.mapping` over `base`. Either may be missing. */
  define(id: string, base: MappingInput | undefined): Definition {
    const layers = [base === undefined ? undefined : baseLayer(id, base), this.#changesTo(id)];
    const [lowest = new Entry({}, [id]), ...changes] = layers.filter((layer) => layer !== undefined);
    return define(lowest, ...changes);
  }

  compile(definition: Definition): Promise<Mapping> {
    return compileMapping(definition, this.#plugins);
  }

  #changesTo(id: string): Entry | undefined {
    const { sources, file } = this.#config;
    const changes = sources[schemeOf(id)]?.mapping;
    if (typeof changes === "string") return Entry.ofFile(changes);
    return (
      changes &&
      new Entry(changes, ["sources", id, "mapping"], ([, , ...path]) => {
        if (!file) return "";
        const { content, lineOf } = readYamlFile(file);
        const written = [...new Entry(content).member("sources").members().keys()];
        return `${file}:${lineOf(["sources", written.find((name) => schemeOf(name) === schemeOf(id)) ?? id, ...path])}: `;
      })
    );
  }
}

function baseLayer(id: string, base: MappingInput): Entry {
  if (typeof base !== "string") return new Entry(base, [id]);
  return isAbsolute(base) ? Entry.ofFile(base) : shippedLayer(new Entry(base));
}

async function compileMapping(definition: Definition, plugins: readonly Plugin[]): Promise<Mapping> {
  const given = definition.format ?? definition.entry.member("format");
  const format = RECORD_FORMATS.find((name) => name === given.value) ?? given.fail("must be json, xml or keys");
  const namespaces = Object.fromEntries([...definition.namespaces].map(([prefix, uri]) => [prefix, uri.text()]));
  const reader = await loadReader(format, namespaces);
  const vocabulary: Vocabulary = {
    compilePath: reader.compile,
    tables: definition.tables,
    contributors: new Map(plugins.flatMap(({ contributors = {} }) => Object.entries(contributors))),
    transforms: new Map(plugins.flatMap(({ transforms = {} }) => Object.entries(transforms))),
  };
  const ids =
    definition.id && definition.id.value !== false ? compileContributor(definition.id, vocabulary) : undefined;
  const metadataOf = withCopiedFields(definition, vocabulary, compileFields(definition, vocabulary));
  const map = (scope: Scope): MappedRecord => ({
    id: tidy(storable(ids?.(scope)[0]?.value ?? "")) || undefined,
    metadata: metadataOf(scope),
  });
  return {
    format,
    definition,
    vocabulary,
    apply: (node) => map({ node, outer: undefined }),
    read: compileReply(definition, reader, vocabulary, map),
  };
}
