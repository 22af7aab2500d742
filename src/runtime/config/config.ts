// The configuration once it has been checked. schema.ts describes each key.
import type { z } from "zod";
import type { FieldConfig } from "../../model/policy.js";
import type { SourceSettings } from "../../plugin/source-context.js";
import type { configSchema } from "./schema.js";

/** The configuration file, with its defaults filled in and its paths made absolute. */
export interface Config extends Readonly<Omit<z.output<typeof configSchema>, "fields" | "extraFields" | "sources">> {
  /** With `extraFields`, and without the changes made at run time: see `Installation.configInForce`. */
  readonly fields: Readonly<Record<string, FieldConfig>>;
  readonly sources: Readonly<Record<string, SourceSettings>>;
  /** The file that it was read from, if any. */
  readonly file?: string;
  /** The folder that relative paths in the file start from. */
  readonly folder: string;
  /** The run-time keys, such as `create`, whose value the file gives itself rather than leaving it to a default. */
  readonly stated: ReadonlySet<string>;
}

export type FillerConfig = Exclude<Config["fillers"][string], false>;
export type ScheduleConfig = Config["schedules"][string];
export type EnrichmentConfig = Config["enrichment"];
export type DataverseConfig = Config["dataverse"];
