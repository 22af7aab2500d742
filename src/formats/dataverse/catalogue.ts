// The mappings that one installation offers: ours, those in the user's folder, and those registered over HTTP.

import { basename } from "node:path";
import { remembered } from "../../model/collections.js";
import { ConfigError, NotFoundError } from "../../model/errors.js";
import { quote } from "../../model/untrusted.js";
import { nearest } from "../../runtime/config/nearest.js";
import type { Blocks } from "./blocks/block.js";
import { loadBlocks } from "./blocks/load.js";
import { filesIn, SHIPPED } from "./folder.js";
import { formatOf, type InputFormat, isJson } from "./input/format.js";
import { errorsIn } from "./mapping/findings.js";
import { compileMapping, type Mapping, type MappingFile, readMappingFile } from "./mapping/mapping.js";

export type Origin = "shipped" | "folder" | "registered";

export interface Listing extends MappingFile {
  readonly origin: Origin;
}

/** A mapping file that can be used, although some of its entries may have faults. */
export interface Usable extends Listing {
  readonly scheme: string;
  readonly mediaType: string;
}

export interface CatalogueOptions {
  /** A folder of YAML files. */
  readonly mappings?: string | undefined;
  /** A folder of TSV files, or the address of a Dataverse. */
  readonly blocks?: string | undefined;
  readonly offline: boolean;
}

const YAML_FILE = /\.ya?ml$/i;

export class Catalogue {
  readonly blocks: Blocks;
  /** Every file, the user's first, broken ones included. */
  readonly files: readonly Listing[];
  readonly #compiled = new WeakMap<MappingFile, Promise<Mapping>>();

  private constructor(blocks: Blocks, files: readonly Listing[]) {
    this.blocks = blocks;
    this.files = files;
  }

  static async load({ mappings, blocks, offline }: CatalogueOptions): Promise<Catalogue> {
    const read = async (folder: string, origin: Origin): Promise<Listing[]> =>
      (await filesIn(folder, YAML_FILE)).map(({ name, bytes }) => ({
        // Only the base name is kept, since it appears in warnings and clients should not see the server's paths.
        ...readMappingFile({ name: basename(name), bytes }),
        origin,
      }));
    const own = mappings === undefined ? [] : await read(mappings, "folder");
    const files = [...own.map((file) => withoutTwin(file, own)), ...(await read(SHIPPED, "shipped"))];
    return new Catalogue(await loadBlocks(blocks, offline), files);
  }

  compile(file: MappingFile): Promise<Mapping> {
    return remembered(this.#compiled, file, () => compileMapping(file, this.blocks));
  }

  /** The mappings in force. A registered one hides a file for the same scheme and format, and a file hides ours. */
  list(registered: readonly Listing[] = []): Usable[] {
    const all = [...registered, ...this.files].filter(isUsable);
    return all.filter((listing) => all.find((other) => isSame(listing, other)) === listing);
  }

  /** The mappings of a scheme, of which there is at least one. */
  ofScheme(scheme: string, registered: readonly Listing[] = []): [Usable, ...Usable[]] {
    const all = this.list(registered);
    const [first, ...others] = all.filter((listing) => listing.scheme === scheme);
    // Our mapping must not quietly stand in for one of the user's that is broken.
    const broken = this.files.filter((file) => !isUsable(file) && schemeMeant(file) === scheme);
    if (broken.length > 0 && (first?.origin ?? "shipped") === "shipped") {
      throw new ConfigError(broken.flatMap(({ findings }) => errorsIn(findings)).join("\n"));
    }
    if (first) return [first, ...others];
    const unread = this.files.filter((file) => file.scheme === undefined).map(({ name }) => name);
    const known = all.map((listing) => listing.scheme);
    throw new NotFoundError(
      `There is no scheme ${quote(scheme)}; the nearest is "${nearest(scheme, known)}".` +
        (unread.length > 0 ? ` These mappings cannot be read: ${unread.join(", ")}.` : ""),
    );
  }
}

export function isUsable(listing: Listing): listing is Usable {
  return listing.root !== undefined && listing.scheme !== undefined && listing.mediaType !== undefined;
}

/** Equal for `text/xml` and `application/xml`. */
export function formatKey(mediaType: string): string {
  return formatOf(mediaType) ?? mediaType;
}

function isSame(one: Usable, other: Usable): boolean {
  return one.scheme === other.scheme && formatKey(one.mediaType) === formatKey(other.mediaType);
}

/** A file that cannot be read is taken to be named after its scheme. */
export function schemeMeant({ scheme, name }: MappingFile): string {
  return scheme ?? name.replace(YAML_FILE, "");
}

function withoutTwin(file: Listing, all: readonly Listing[]): Listing {
  const first = isUsable(file) ? all.filter(isUsable).find((other) => isSame(file, other)) : undefined;
  if (!first || first === file) return file;
  const message = `${file.name}: is not used, since ${first.name} has the same scheme and format`;
  return { ...file, findings: [...file.findings, { level: "error", message }] };
}

/** The mapping for a document of this format. One kind of JSON will do for another, as clients seldom tell them apart. */
export function mappingFor(format: InputFormat, mappings: readonly Usable[]): Usable | undefined {
  return (
    mappings.find(({ mediaType }) => formatOf(mediaType) === format) ??
    mappings.find(({ mediaType }) => isJson(format) && isJson(formatOf(mediaType)))
  );
}
