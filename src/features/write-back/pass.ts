import { SourceError } from "../../model/errors.js";
import type { WriteBackChange } from "../../model/write-back.js";
import type { Installation } from "../../pipeline/installation.js";
import type { DSpaceRepository } from "../../runtime/config/dspace.js";
import { DSpaceClient } from "../../sources/dspace/client.js";
import type { Db } from "../../store/database.js";
import { repositoryClient } from "../harvest/client.js";

export interface Target {
  readonly name: string;
  readonly config: DSpaceRepository;
}

export interface PassOptions {
  readonly signal: AbortSignal;
  /** Reads the repository and reports the changes, but writes nothing there or here. */
  readonly dryRun?: boolean;
  readonly onChange?: (change: WriteBackChange) => void;
  readonly onWarning?: (message: string) => void;
}

/** What the steps of one round of writing share. */
export class Pass {
  readonly installation: Installation;
  readonly db: Db;
  readonly name: string;
  readonly config: DSpaceRepository;
  readonly signal: AbortSignal;
  readonly dryRun: boolean;
  /** Values whose key was set or taken back, and entity items. */
  readonly counts = { keys: 0, created: 0, updated: 0 };
  readonly #options: PassOptions;
  #dspace: Promise<DSpaceClient> | undefined;

  constructor(installation: Installation, { name, config }: Target, options: PassOptions) {
    this.installation = installation;
    this.db = installation.db;
    this.name = name;
    this.config = config;
    this.signal = options.signal;
    this.dryRun = options.dryRun ?? false;
    this.#options = options;
  }

  /** Most changes of the feed need no request, so the login waits for the first that does. */
  dspace(): Promise<DSpaceClient> {
    this.#dspace ??= this.#connect();
    return this.#dspace;
  }

  /** Throws if DSpace is of no use for anything at present. */
  async checkConnection(): Promise<void> {
    await (await this.#dspace)?.check();
  }

  report(change: WriteBackChange): void {
    this.counts[({ key: "keys", create: "created", update: "updated" } as const)[change.action]]++;
    this.#options.onChange?.(change);
  }

  /** Warns that somebody edited a field while we wrote to it, and that we may have changed their value. */
  warnOfCrossing(item: string, field: string): void {
    const message = `${field} of the item ${item} was edited while it was being written. Check that its newest value is as the editor left it`;
    this.installation.log.warn({ repository: this.name, item }, message);
    this.#options.onWarning?.(message);
  }

  async #connect(): Promise<DSpaceClient> {
    const dspace = await DSpaceClient.connect(repositoryClient(this.installation, this, this.signal), this.config);
    if (createsItems(this.config) && !dspace.isAdministrator)
      throw new SourceError("refused", "writeBack.entities needs the account of a DSpace administrator");
    return dspace;
  }
}

export function createsItems({ writeBack }: DSpaceRepository): boolean {
  return Object.values(writeBack.entities).some(Boolean);
}

/** The settings that affect what is written. When they change, every item is looked at again. */
export function settingsOf({ writeBack }: DSpaceRepository): string {
  return JSON.stringify(writeBack.entities);
}
