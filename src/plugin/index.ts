// All that a plugin can use. The built-in fillers import nothing else from src/, which shows that it is enough.
export type { Metric, Visibility } from "../model/entity.js";
export { ConfigError, SourceError, type SourceFailure } from "../model/errors.js";
export { parseIdentifier } from "../model/identifiers.js";
export type { ImportRecord } from "../model/import-record.js";
export type { Item } from "../model/item.js";
export type { Metadata, MetadataValue } from "../model/metadata.js";
export type { MetricMapping, PropertyMapping } from "../model/policy.js";
export { fetchOrcidRecord } from "../sources/orcid/record.js";
export type * from "./filler.js";
export type * from "./import-source.js";
export type * from "./mapping.js";
export type { Plugin } from "./plugin.js";
export type * from "./source-context.js";
