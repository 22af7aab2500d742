export const ENTITY_STATUSES = ["active", "draft", "orphan", "merged"] as const;
export type EntityStatus = (typeof ENTITY_STATUSES)[number];

/** 1 is public; 0 is shown only to administrators. */
export type Visibility = 0 | 1;

export interface PropertyValue {
  value: string;
  /** The entity that this value points at. */
  authority?: string;
  /** What the source wrote, where `value` is the name of the unit that it means. Left out of public views. */
  written?: string;
  visibility: Visibility;
  /** Who said it: `item:<repository>/<id>` or `<source>:<id>`. Left out of public views. */
  source?: string;
}

export interface Metric {
  type: string;
  count: number;
  /** ISO dates, when the metric covers a period. */
  startDate?: string;
  endDate?: string;
}

/** A researcher, orgunit, project, journal or a type of the user's own. */
export interface Entity {
  id: string;
  type: string;
  name: string;
  status: EntityStatus;
  mergedInto?: string;
  /** Scheme, such as `orcid`, to normalised identifiers. */
  identifiers: Record<string, string[]>;
  properties: Record<string, PropertyValue[]>;
  metrics: Metric[];
}

export type EntityLabel = Pick<Entity, "id" | "type" | "name" | "status">;

export const OUTCOMES = ["linked", "waiting", "skipped"] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** What became of one value of a controlled field, and why. */
export interface Link {
  repository: string;
  item: string;
  field: string;
  place: number;
  value: string;
  /** The first of `entities`. */
  entity: string | null;
  /** Every entity that the value names, in order. */
  entities: string[];
  /** DSpace's scale: 600 accepted, 500 uncertain, -1 unlinked. */
  confidence: number;
  outcome: Outcome;
  reason: string;
  /** Only for a value that was divided. The members above are then those of the first part that has an entity. */
  parts?: LinkPart[];
}

/** What became of one of the names in a divided value. */
export type LinkPart = Pick<Link, "value" | "entity" | "confidence" | "outcome" | "reason">;

/** A link, with enough of its item to recognise it. Of a divided value it shows only the part that names the entity. */
export interface EntityLink extends Link {
  /** Which part of the value, from 0. */
  readonly part: number;
  /** What the link is on: an item, a row of a list of entities, or a source's profile of another entity. */
  readonly kind: "item" | "row" | "profile";
  readonly title: string | null;
  readonly issued: string | null;
}

/** One way in which an entity's name is written. A form that only a source gives has no links. */
export interface EntityName {
  readonly name: string;
  readonly linkCount: number;
}

/** The entity whose key may stand beside the value. A divided value has none, since a key says that it names one. */
export function soleEntity({ entity, parts }: Link): string | null {
  return parts ? null : entity;
}
