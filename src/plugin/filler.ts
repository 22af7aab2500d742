import type { Metric, Visibility } from "../model/entity.js";
import type { ImportRecord } from "../model/import-record.js";
import type { Item } from "../model/item.js";
import type { MetadataValue } from "../model/metadata.js";
import type { MetricMapping, PropertyMapping } from "../model/policy.js";
import type { SourceContext, SourceSettings } from "./source-context.js";

/** A value together with where it stands. */
export interface PlacedValue extends MetadataValue {
  readonly field: string;
  readonly place: number;
}

/** What a filler knows about the value whose entity it fills. */
export interface FillContext {
  readonly item: Readonly<Item>;
  readonly entityType: string;
  readonly value: PlacedValue;
  /** The `mapping` and `metrics` of the value's field, by the field that they read. */
  readonly mapping: Readonly<Record<string, PropertyMapping>>;
  readonly metrics: Readonly<Record<string, MetricMapping>>;
  /** Every value of a field, without blanks and placeholders. */
  all(field: string): PlacedValue[];
  /**
   * The value of a field at the same position. There is none when that is a placeholder, or when the two lists differ
   * in length, in which case the link's reason says so.
   */
  paired(field: string): PlacedValue | undefined;
  /** Adds a remark to the link's reason. */
  note(remark: string): void;
}

/** A value for one of an entity's properties. */
export interface FilledValue {
  readonly property: string;
  readonly value: string;
  /** Default 1. */
  readonly visibility?: Visibility;
  /** An authority key, used when the property is itself a controlled field. */
  readonly authority?: string | null;
}

export interface ItemValue extends FilledValue {
  /** True adds to what other items say; by default the newest item wins. */
  readonly appendMode?: boolean;
  /** The item's value that this is a copy of. If its field is controlled, the copy points at the same entity. */
  readonly copyOf?: PlacedValue;
}

/** What an outside source says about an entity. It replaces what that source said before. */
export interface SourceProfile {
  readonly values: readonly FilledValue[];
  /** Further identifiers, by scheme. Invalid ones are ignored. */
  readonly identifiers?: Readonly<Record<string, readonly string[]>>;
  /** Further names under which values should find the entity. They never rename it. */
  readonly names?: readonly string[];
  /** The identifier that has replaced the one asked for. */
  readonly successor?: string;
}

/** What a filler fetches a profile with. `http` and `settings` are those of the filler's own source. */
export interface ProfileContext extends SourceContext {
  /** The record that an import source has for an id, within that source's limits. Throws a `SourceError`. */
  getRecord(source: string, id: string): Promise<ImportRecord>;
}

/** One field of an import record, or several whose values are pooled. */
type Fields = string | readonly string[];

/** Which fields of an import record make a `SourceProfile`. `false` takes back what the shipped mapping says. */
export interface ProfileMapping {
  readonly properties?: Readonly<
    Record<string, Fields | { readonly field?: Fields; readonly visibility?: Visibility } | false>
  >;
  /** By scheme. */
  readonly identifiers?: Readonly<Record<string, Fields | false>>;
  readonly names?: Fields | false;
  readonly successor?: Fields | false;
}

/** Fills entities. It is chosen by the source in a value's authority key: `will be generated::<source>::<id>`. */
export interface ImportAuthorityFiller {
  /** The source that it serves, in any letter case. `internal` serves values that name none. */
  readonly source: string;
  /** Called at start-up with the source's settings. Throw a `ConfigError` to refuse them. */
  check?(settings: SourceSettings): void;
  /**
   * The values that an item gives. It runs whenever the item is applied, so it must be quick and depend on its
   * argument alone. When absent, the `internal` filler runs.
   */
  fromItem?(context: FillContext): readonly ItemValue[];
  /**
   * Fetches a profile: once per identifier, after linking and outside any transaction. Throw a `SourceError` to say
   * whether to try again; any other error fails the work until `cris retry`.
   */
  fromSource?(id: string, context: ProfileContext): Promise<SourceProfile>;
}

/** Adds metrics to entities. It runs under the same rules as `ImportAuthorityFiller.fromItem`. */
export interface TargetMetricFillerPlugin {
  /** When given, it runs only for items that have this field. */
  readonly field?: string;
  metrics(context: FillContext): readonly Metric[];
}
