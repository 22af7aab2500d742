// No declaration reached from here may name a type of pg, Kysely, BullMQ or Node: a user need not have those.

export { type Cris, type OpenOptions, openCris } from "./cris.js";
export { openLookup } from "./lookup.js";
export type { Decision, DecisionRequest, LikelyDuplicate } from "./model/decision.js";
export type { Entity, EntityStatus, Link, PropertyValue } from "./model/entity.js";
export { type Fault, InputError, NotFoundError } from "./model/errors.js";
export type { LinkedItem } from "./model/item.js";
export type { Lookup, LookupOptions, LookupQuery, LookupResult, SourceInfo } from "./model/lookup.js";
export type { FileOptions, IngestOptions, ReprocessOptions, WaitOptions } from "./model/options.js";
export type {
  Backlog,
  IngestSummary,
  Notice,
  Problem,
  Receipt,
  ReprocessSummary,
  RollbackSummary,
  Summary,
} from "./model/reports.js";
export type { Answer, Question, QuestionQuery } from "./model/review.js";
export type { EntityQuery, Page } from "./model/search.js";
export * from "./plugin/index.js";
export type { ConfigInput } from "./runtime/config/schema.js";
export type { SettingInForce } from "./runtime/config/settings.js";
