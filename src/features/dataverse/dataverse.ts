// The registry of mappings to Dataverse JSON. What one process registers, every other uses from its next request on.

import {
  Catalogue,
  formatKey,
  isUsable,
  type Listing,
  mappingFor,
  type Usable,
} from "../../formats/dataverse/catalogue.js";
import { errorsIn } from "../../formats/dataverse/mapping/findings.js";
import { type Mapping, readMappingFile } from "../../formats/dataverse/mapping/mapping.js";
import { InputError } from "../../model/errors.js";
import { storable } from "../../model/storable.js";
import { quote } from "../../model/untrusted.js";
import type { DataverseConfig } from "../../runtime/config/config.js";
import type { Db } from "../../store/database.js";
import { deleteMapping, insertMapping, readMappings, type StoredMapping, writeMapping } from "./queries.js";

/** A mapping has failed the consistency check, or it is not clear which one to delete. */
export class RefusedChange extends InputError {}

/** The change would clash with a mapping that is there. */
export class MappingConflict extends Error {}

export interface Accepted {
  readonly scheme: string;
  readonly warnings: readonly string[];
}

export class MappingRegistry {
  readonly #db: Db;
  readonly #load: () => Promise<Catalogue>;
  #catalogue: Promise<Catalogue> | undefined;
  /** By format and scheme, so that a mapping is compiled again only once it has changed. */
  readonly #registered = new Map<string, Listing>();

  constructor(db: Db, { mappings, blocks }: DataverseConfig, offline: boolean) {
    this.#db = db;
    this.#load = () => Catalogue.load({ mappings, blocks, offline });
  }

  /** Loaded on first use, so that a Dataverse that is down keeps nothing else from starting. */
  catalogue(): Promise<Catalogue> {
    this.#catalogue ??= this.#load().catch((error: unknown) => {
      this.#catalogue = undefined;
      throw error;
    });
    return this.#catalogue;
  }

  /** Reads the blocks and the folder of mappings again. If that fails, the old ones stay. */
  async reload(): Promise<void> {
    this.#catalogue = Promise.resolve(await this.#load());
  }

  async list(): Promise<Usable[]> {
    return (await this.catalogue()).list(await this.#stored());
  }

  /** The mappings of a scheme. Throws a `NotFoundError` when there is none. */
  async ofScheme(scheme: string): Promise<[Usable, ...Usable[]]> {
    return (await this.catalogue()).ofScheme(scheme, await this.#stored(storable(scheme)));
  }

  /** The mapping of a scheme for one format, which need not be named if there is no other. */
  async find(scheme: string, mediaType: string | undefined): Promise<Usable> {
    const all = await this.ofScheme(scheme);
    const [found, second] = all.filter((one) => !mediaType || formatKey(one.mediaType) === formatKey(mediaType));
    if (found && !second) return found;
    const formats = all.map((one) => one.mediaType).join(", ");
    const fault = mediaType
      ? `has no mapping for ${quote(mediaType)}`
      : "has several mappings; name one as formatSetting";
    throw new InputError(`the scheme ${scheme} ${fault}. Its formats are: ${formats}`);
  }

  async compile(listing: Listing): Promise<Mapping> {
    return (await this.catalogue()).compile(listing);
  }

  async forItems(scheme: string): Promise<Mapping> {
    const all = await this.ofScheme(scheme);
    return this.compile(mappingFor("item", all) ?? all[0]);
  }

  /** Adds a mapping. It may replace a shipped one, but not one that the user has registered or put in the folder. */
  async register(yaml: Buffer): Promise<Accepted> {
    const { stored, mediaType, warnings } = await this.#check(yaml);
    const { scheme, format } = stored;
    const isInFolder = (await this.catalogue())
      .list()
      .some((one) => one.origin === "folder" && one.scheme === scheme && formatKey(one.mediaType) === format);
    if (isInFolder || !(await insertMapping(this.#db, stored))) {
      throw new MappingConflict(`The scheme ${scheme} has a mapping for ${mediaType} already. Replace it with PUT.`);
    }
    return { scheme, warnings };
  }

  /** A mapping that comes from a file is hidden by its replacement, and the file stays as it is. */
  async replace(scheme: string, format: string | undefined, yaml: Buffer): Promise<void> {
    await this.ofScheme(scheme);
    const { stored, mediaType } = await this.#check(yaml);
    if (stored.scheme !== scheme) throw new InputError(`the mapping is for the scheme ${stored.scheme}, not ${scheme}`);
    const old = await this.find(scheme, format ?? mediaType);
    if (formatKey(old.mediaType) !== stored.format) {
      throw new InputError(`the mapping is for ${mediaType}, not ${old.mediaType}`);
    }
    await writeMapping(this.#db, stored);
  }

  async remove(scheme: string, format: string | undefined): Promise<void> {
    const { origin, name, mediaType } = await this.find(scheme, format).catch((error: unknown) => {
      throw error instanceof InputError && !format ? new RefusedChange(error.faults) : error;
    });
    if (origin !== "registered") {
      throw new MappingConflict(`This mapping is the file ${name}. Only one that was registered can be deleted.`);
    }
    await deleteMapping(this.#db, { scheme, format: formatKey(mediaType) });
    this.#registered.delete(`${formatKey(mediaType)}/${scheme}`);
  }

  async #check(yaml: Buffer): Promise<{ stored: StoredMapping; mediaType: string; warnings: string[] }> {
    const listing = registeredListing("mapping", yaml);
    const { findings } = await this.compile(listing);
    const errors = errorsIn(findings);
    if (errors.length > 0 || !isUsable(listing)) {
      throw new RefusedChange(errors.map((message) => ({ at: "", message })));
    }
    const { scheme, mediaType } = listing;
    const warnings = findings.map(({ message }) => message);
    return { stored: { scheme, format: formatKey(mediaType), yaml }, mediaType, warnings };
  }

  async #stored(scheme?: string): Promise<Listing[]> {
    return (await readMappings(this.#db, scheme)).map(({ scheme, format, yaml }) => {
      const known = this.#registered.get(`${format}/${scheme}`);
      const listing = known?.bytes.equals(yaml) ? known : registeredListing(scheme, yaml);
      this.#registered.set(`${format}/${scheme}`, listing);
      return listing;
    });
  }
}

function registeredListing(name: string, bytes: Buffer): Listing {
  return { ...readMappingFile({ name, bytes }), origin: "registered" };
}
