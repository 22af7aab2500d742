import { type Logger, pino } from "pino";
import { messageOf } from "../model/errors.js";
import type { Policy } from "../model/policy.js";
import type { Plugin } from "../plugin/plugin.js";
import type { Fillers } from "../resolve/mentions/fillers.js";
import type { Config } from "../runtime/config/config.js";
import type { Environment } from "../runtime/config/environment.js";
import { configInForce } from "../runtime/config/run-time-fields.js";
import { policyOf } from "../runtime/config/settings.js";
import { Meter } from "../runtime/meter.js";
import type { Queues } from "../runtime/queue/queues.js";
import { sharedRateLimiter } from "../sources/http/shared-rate-limiter.js";
import { sharedReplyCache } from "../sources/http/shared-reply-cache.js";
import type { ImportService } from "../sources/import-service.js";
import { Database, type Db, isOutage, unusableDatabase } from "../store/database.js";
import { type EmbeddedServer, joinEmbeddedServer } from "../store/embedded/server.js";
import { migrate } from "../store/migrate.js";
import { readSettings } from "../store/settings.js";
import { noteExchange } from "../store/source-health.js";
import { readLedger } from "../store/writer.js";
import type { AtOnce } from "./at-once.js";
import type { Hooks } from "./hooks.js";
import { checkMappings, fillersOf, loadPlugins } from "./plugins.js";
import { LocalRegistries } from "./registries/local-registries.js";
import { WriterMemory } from "./writer-memory.js";

/** What every use case works with: the configuration, the migrated database and the queues. */
export class Installation {
  readonly environment: Environment;
  readonly config: Config;
  readonly fillers: Fillers;
  readonly database: Database;
  readonly registries: LocalRegistries;
  readonly log: Logger;
  readonly writerMemory = new WriterMemory();
  /** Set while this process runs workers. */
  atOnce: AtOnce | undefined;
  readonly meter: Meter;
  readonly hooks: Hooks;
  /** Aborted when long work should end: the user has interrupted it, or a newer program has upgraded the database. */
  readonly stopping = new AbortController();
  /** Told how far a rebuild of the index has come, from 0 to 1. */
  onRebuild: ((fraction: number) => void) | undefined;
  /** How many migrations the database had when it was opened. */
  migrations = 0;
  /** The migrations that opening it applied. */
  migrated: readonly string[] = [];
  readonly #plugins: readonly Plugin[];
  readonly #url: string;
  readonly #embedded: EmbeddedServer | undefined;
  #queues: Promise<Queues> | undefined;
  #imports: Promise<ImportService> | undefined;

  private constructor(
    environment: Environment,
    config: Config,
    plugins: readonly Plugin[],
    fillers: Fillers,
    hooksOf: (installation: Installation) => Hooks,
    embedded?: EmbeddedServer,
  ) {
    this.environment = environment;
    this.config = config;
    this.fillers = fillers;
    this.#url = environment.databaseUrl ?? embedded?.url ?? "";
    this.database = new Database(this.#url);
    this.registries = new LocalRegistries(this.database);
    this.log = pino({ level: environment.logLevel, timestamp: pino.stdTimeFunctions.isoTime }, process.stderr);
    this.meter = new Meter(this.db, (message) => this.log.debug(message));
    this.hooks = hooksOf(this);
    this.#plugins = plugins;
    this.#embedded = embedded;
  }

  static async open(
    environment: Environment,
    config: Config,
    own: readonly Plugin[],
    hooksOf: (installation: Installation) => Hooks,
  ): Promise<Installation> {
    const plugins = await loadPlugins(config, own);
    const fillers = fillersOf(config, plugins);
    await checkMappings(config, plugins);
    const embedded = environment.databaseUrl
      ? undefined
      : await joinEmbeddedServer(environment.dataDir, environment.postgresBin);
    const installation = new Installation(environment, config, plugins, fillers, hooksOf, embedded);
    try {
      installation.migrated = await migrate(installation.database);
      installation.migrations = (await readLedger(installation.db)).migrations;
      return installation;
    } catch (error) {
      await installation.close();
      throw embedded ? error : unusableDatabase(error);
    }
  }

  get db(): Db {
    return this.database.db;
  }

  /** Opened on first use, so that a command that only reads needs no queue. */
  queues(): Promise<Queues> {
    this.#queues ??= import("../runtime/queue/queues.js")
      .then(({ Queues }) => Queues.open(this.#url, this.environment.redisUrl, this.log))
      .catch((error: unknown) => {
        this.#queues = undefined;
        throw error;
      });
    return this.#queues;
  }

  /** The online sources and the mappings, with the rate limits and the cache that all workers share. */
  imports(): Promise<ImportService> {
    this.#imports ??= import("../sources/import-service.js").then(
      ({ ImportService }) =>
        new ImportService({
          config: this.config,
          plugins: this.#plugins,
          offline: this.environment.offline,
          limiter: sharedRateLimiter(this.db),
          cache: sharedReplyCache(this.db),
          onExchange: (source, status) => {
            this.meter.onExchange(source, status);
            // A look-up neither waits for this note nor fails for want of it.
            noteExchange(this.db, source, status).catch((error: unknown) => this.log.debug(messageOf(error)));
          },
        }),
    );
    return this.#imports;
  }

  /** The configuration with the fields that are controlled at this moment. Within a transaction, pass its `db`. */
  async configInForce(db: Db = this.db): Promise<Config> {
    return configInForce(this.config, await readSettings(db));
  }

  /** The configuration's rules with the run-time settings laid over them, read afresh at each call. */
  async policy(): Promise<Policy> {
    return policyOf(this.config, await readSettings(this.db));
  }

  /** Logs an error that the caller survives, and restarts the embedded PostgreSQL if it has died. */
  async recover(error: unknown): Promise<void> {
    this.log.warn(messageOf(error));
    if (isOutage(error))
      await this.#embedded?.ensureRunning().catch((cause: unknown) => this.log.error(messageOf(cause)));
  }

  async close(): Promise<void> {
    this.writerMemory.forget();
    try {
      await (await this.#queues?.catch(() => undefined))?.close();
      await this.meter.close();
      await this.database.close();
    } finally {
      await this.#embedded?.leave();
    }
  }
}
