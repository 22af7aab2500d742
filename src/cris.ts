import { decide } from "./features/curation/decide.js";
import { findDecisions } from "./features/curation/decisions.js";
import { undo } from "./features/curation/undo.js";
import { fileInputs } from "./features/ingest/file-inputs.js";
import { ingest } from "./features/ingest/ingest.js";
import { openInstallation } from "./features/open.js";
import { previewReprocess, reprocess } from "./features/operations/reprocess.js";
import { status } from "./features/operations/status.js";
import { answerQuestions } from "./features/review/answer.js";
import { likelyDuplicates } from "./features/review/pairs.js";
import { findQuestions } from "./features/review/questions.js";
import { rollBack } from "./features/rollback/rollback.js";
import { findEntities, getEntity, getItem } from "./features/search/read.js";
import { getSetting, setSetting, unsetSetting } from "./features/settings/settings.js";
import type { Decision, DecisionRequest, LikelyDuplicate } from "./model/decision.js";
import type { Entity, Link } from "./model/entity.js";
import type { LoadedFields } from "./model/fields.js";
import { DEFAULT_REPOSITORY, type LinkedItem } from "./model/item.js";
import type { Lookup } from "./model/lookup.js";
import type { FileOptions, IngestOptions, ReprocessOptions, WaitOptions } from "./model/options.js";
import type { Backlog, IngestSummary, Receipt, ReprocessSummary, RollbackSummary } from "./model/reports.js";
import type { Answer, QuestionPage, QuestionQuery } from "./model/review.js";
import type { EntityQuery, Page } from "./model/search.js";
import { accept, parseEvents } from "./pipeline/accept.js";
import { type Workers, withWorkers } from "./pipeline/workers.js";
import type { Plugin } from "./plugin/plugin.js";
import { readEnvironment } from "./runtime/config/environment.js";
import { loadConfig, parseConfig } from "./runtime/config/load.js";
import type { ConfigInput } from "./runtime/config/schema.js";
import type { SettingInForce } from "./runtime/config/settings.js";
import { startService } from "./service.js";

export interface OpenOptions {
  /** The path of a configuration file, or its content. Default: as for the command. */
  readonly config?: string | ConfigInput;
  /** Environment variables, laid over the process's own. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Plugins beyond those that the configuration names. */
  readonly plugins?: readonly Plugin[];
}

/** One installation, as a program uses it. It reads as the administrator does. */
export interface Cris {
  /** Stores an event, or a list of them, durably. Throws an `InputError`, and stores nothing, if any is wrong. */
  send(events: unknown): Promise<Receipt>;
  /** Applies the records of some files and waits, as `cris ingest` does. */
  ingest(
    files: string | readonly string[],
    options?: IngestOptions & FileOptions,
  ): Promise<IngestSummary & LoadedFields>;
  /** Takes back the load with this `run` and waits, as `cris rollback` does. */
  rollback(run: number, options?: WaitOptions): Promise<RollbackSummary>;
  /** Applies today's settings to stored items and waits, as `cris reprocess` does. */
  reprocess(options?: ReprocessOptions & WaitOptions & { readonly dryRun?: boolean }): Promise<ReprocessSummary>;
  /** Runs workers and schedules in this process until `close`, as `cris worker` does. */
  work(): Promise<void>;
  status(): Promise<Backlog>;
  /** The online sources, with the cache and the rate limits that all workers share. */
  readonly lookup: Lookup;
  entities(query?: EntityQuery): Promise<Page<Entity>>;
  /** Throws a `NotFoundError` for an unknown id. */
  entity(id: string): Promise<Entity>;
  /** Throws a `NotFoundError` for an unknown or deleted item. */
  item(id: string, repository?: string): Promise<LinkedItem & { links: Link[] }>;
  /** The review queue: each entity with the groups of papers that may be its own, in order of worth. */
  questions(query?: QuestionQuery): Promise<QuestionPage>;
  /** Saves answers to questions, all or none, as a decision each. Throws an `InputError` that names what it refuses. */
  answer(answers: readonly Answer[], author: string): Promise<readonly Decision[]>;
  /** Every pair of likely duplicates, the likeliest first. */
  review(query?: Pick<EntityQuery, "type" | "page" | "size">): Promise<Page<LikelyDuplicate>>;
  /** Carries out a curator's decision. Throws an `InputError` or a `NotFoundError` when it cannot be. */
  decide(request: DecisionRequest, author: string): Promise<Decision>;
  undo(decision: number, author: string): Promise<Decision>;
  /** Newest first: all decisions, or those on one entity. */
  decisions(query?: Pick<EntityQuery, "page" | "size"> & { readonly entity?: string }): Promise<Page<Decision>>;
  getSetting(key: string): Promise<SettingInForce>;
  setSetting(key: string, value: unknown): Promise<void>;
  unsetSetting(key: string): Promise<void>;
  /** Finishes the work in hand and lets go of the database. */
  close(): Promise<void>;
}

/** Opens an installation, starting the embedded database and migrating if need be. */
export async function openCris({ config, env, plugins }: OpenOptions = {}): Promise<Cris> {
  const variables = { CRIS_LOG_LEVEL: "warn", ...process.env, ...env };
  const environment = readEnvironment(variables);
  const checked =
    typeof config === "object" ? parseConfig(config) : loadConfig(config ?? environment.configFile, variables);
  const installation = await openInstallation(environment, checked, plugins);
  let service: Promise<Workers> | undefined;
  let closing: Promise<void> | undefined;
  const working = <Result>(work: () => Promise<Result>): Promise<Result> =>
    service ? work() : withWorkers(installation, work);

  return {
    async send(events) {
      const { accepted, duplicates } = await accept(installation, parseEvents(events));
      return { accepted, duplicates };
    },
    ingest(files, options = {}) {
      const run = (): Promise<IngestSummary & LoadedFields> =>
        ingest(installation, fileInputs(installation, [files].flat(), options), options);
      return options.dryRun ? run() : working(run);
    },
    rollback: (run, options) => working(() => rollBack(installation, run, options)),
    reprocess(options = {}) {
      if (options.dryRun) return previewReprocess(installation, options, options.signal);
      return working(() => reprocess(installation, options));
    },
    async work() {
      service ??= startService(installation);
      await service;
    },
    status: () => status(installation),
    lookup: {
      sources: async () => (await installation.imports()).sources(),
      search: async (...call) => (await installation.imports()).search(...call),
      get: async (...call) => (await installation.imports()).get(...call),
      parse: async (...call) => (await installation.imports()).parse(...call),
    },
    entities: (query = {}) => findEntities(installation, query, "administrator"),
    entity: (id) => getEntity(installation, id, "administrator"),
    item: (id, repository = DEFAULT_REPOSITORY) => getItem(installation, repository, id),
    questions: (query = {}) => findQuestions(installation, query),
    answer: async (answers, author) => (await answerQuestions(installation, answers, author)).decisions,
    review: (query = {}) => likelyDuplicates(installation, query),
    decide: async (request, author) => (await decide(installation, request, author)).decision,
    undo: async (decision, author) => (await undo(installation, decision, author)).decision,
    decisions: (query = {}) => findDecisions(installation, query),
    getSetting: (key) => getSetting(installation, key),
    async setSetting(key, value) {
      await setSetting(installation, key, value);
    },
    async unsetSetting(key) {
      await unsetSetting(installation, key);
    },
    close() {
      closing ??= Promise.resolve(service?.then((workers) => workers.stop())).finally(() => installation.close());
      return closing;
    },
  };
}
