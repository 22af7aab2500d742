import type { WorkScheme } from "../../model/enrichment.js";
import type { EventType } from "../../model/item.js";
import type { CreateMode, FieldConfig } from "../../model/policy.js";
import type { ProfileMapping } from "../../plugin/filler.js";
import type { SourceSettings } from "../../plugin/source-context.js";
import type { PublisherConfig } from "./publishers.js";
import type { RepositoryConfig } from "./repositories.js";
import type { WebhookConfig } from "./webhooks.js";

/** An import source as the filler for an authority prefix. */
export interface FillerConfig {
  /** By default, the prefix's built-in source, or else the source of the same name. */
  readonly source?: string;
  readonly mapping?: ProfileMapping;
}

export interface ScheduleConfig {
  readonly task: "reprocess" | "refresh" | "enrich";
  readonly cron: string;
  readonly timezone?: string;
  /** For `reprocess`: only items that have this field. */
  readonly field?: string;
}

/** What the submission form says of one field. What is left undefined is as usual for that field. */
export interface FormField {
  readonly editable?: boolean;
  readonly repeatable?: boolean;
  /** The field with whose values its own stay in step, or false for none. */
  readonly follows?: string | false;
}

export interface EnrichmentConfig {
  /** What becomes of a record that is looked up: there is none, it waits for approval, or it is applied. */
  readonly mode: "off" | "review" | "apply";
  /** The sources that are asked in turn for each kind of identifier. */
  readonly sources: Readonly<Record<WorkScheme, readonly string[]>>;
}

/** The conversion of metadata to Dataverse JSON. */
export interface DataverseConfig {
  /** The absolute path of a folder of mappings. */
  readonly mappings?: string;
  /** The absolute path of a folder of TSV files, or the address of a Dataverse. */
  readonly blocks?: string;
  /** The address for a dataset's contacts that have none. */
  readonly contactEmail?: string;
  /** False lets anyone convert and read mappings. Changing one always needs the token. */
  readonly requireToken: boolean;
}

/** The configuration file, checked and with its defaults filled in. */
export interface Config {
  /** The event types that pass the filter. */
  readonly events: ReadonlySet<EventType>;
  readonly create: CreateMode;
  readonly allowsUpdateByDefault: boolean;
  readonly fields: Readonly<Record<string, FieldConfig>>;
  readonly publishers: Readonly<Record<string, PublisherConfig>>;
  /** The e-mail address that is given to sources which ask for one. */
  readonly contact?: string;
  readonly sources: Readonly<Record<string, SourceSettings>>;
  /** By authority prefix. False fetches nothing for it. */
  readonly fillers: Readonly<Record<string, FillerConfig | false>>;
  /** `editable` holds for the fields that are not listed. */
  readonly form: { readonly editable: boolean; readonly fields: Readonly<Record<string, FormField>> };
  readonly uploads: { readonly maxBytes: number; readonly keepHours: number };
  readonly enrichment: EnrichmentConfig;
  /** A profile older than this is fetched again by a reprocess or a refresh. */
  readonly refreshAfterDays: number;
  /** By a name of the user's choice. */
  readonly schedules: Readonly<Record<string, ScheduleConfig>>;
  /** By the name that their items carry. */
  readonly repositories: Readonly<Record<string, RepositoryConfig>>;
  readonly webhooks: Readonly<Record<string, WebhookConfig>>;
  readonly dataverse: DataverseConfig;
  /** Absolute paths or package names. */
  readonly plugins: readonly string[];
  /** The file that it was read from, if any. */
  readonly file?: string;
  /** The folder that relative paths in the file start from. */
  readonly folder: string;
  /** The run-time keys, such as `create`, whose value the file gives itself rather than leaving it to a default. */
  readonly stated: ReadonlySet<string>;
}
