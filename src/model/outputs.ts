// Lists and counts of works, as the commands, the routes and the admin page share them.
import type { Citation } from "./citation.js";
import type { Page } from "./search.js";
import type { Work } from "./work.js";

export const CITATION_FORMATS = ["text", "csv", "bibtex", "ris", "csl-json"] as const;
export type CitationFormat = (typeof CITATION_FORMATS)[number];

/** Not a type of entity, but a way in which an orgunit has works. It is reported on like a type. */
export const FUNDER = "funder";
/** Stands for the year of a work that has none. */
export const UNDATED = "undated";

/** Which works are meant. Every condition that is given must hold. */
export interface WorkFilter {
  /** An entity that has them. */
  readonly entity?: string | undefined;
  /** A second entity that has them. */
  readonly with?: string | undefined;
  /** An orgunit that funded them. */
  readonly funder?: string | undefined;
  /** `2024`, `2020..2024`, `2020..`, `..2019` or `undated`. */
  readonly year?: string | undefined;
  /** The label or code of a type of work. */
  readonly type?: string | undefined;
}

export interface WorkCounts {
  readonly works: number;
  readonly years: Readonly<Record<string, number>>;
  /** By the type's label, the most frequent first. */
  readonly types: Readonly<Record<string, number>>;
}

export interface ListedWork extends Work {
  readonly citation: Citation;
}

export interface WorkList extends Page<ListedWork> {
  /** Of the works in all years and of all types, so that a page can offer the others. */
  readonly counts: WorkCounts;
  /** How many works `entity` funded. */
  readonly funded: number;
  /** True when `entity` has no works of its own, so that these are the ones that it funded. */
  readonly asFunder: boolean;
}

export interface ReportQuery extends Omit<WorkFilter, "entity"> {
  /** A unit. Only it and its sub-units are listed, or in a report on researchers only their members. */
  readonly within?: string | undefined;
  /** Words that the words of an entity's name start with. */
  readonly name?: string | undefined;
}

export interface ReportLine extends WorkCounts {
  readonly entity: string;
  readonly name: string;
}

export interface Report extends Page<ReportLine> {
  /** Of all works that the filter selects, each once, whichever entities have them. */
  readonly counts: WorkCounts;
}

/** Those who have the most works in common with one entity. */
export type Collaborators = Readonly<Record<"researchers" | "partners" | "funders", readonly ReportLine[]>>;

/** A column of a report's table, with the filter that lists the works which it counts. */
export interface ReportColumn {
  readonly label: string;
  readonly filter: Pick<WorkFilter, "year" | "type">;
  readonly count: (counts: WorkCounts) => number;
}

/** A column for each of the last `most` years that have works. The years before them share one. */
export function yearColumns({ years }: WorkCounts, most = Number.POSITIVE_INFINITY): ReportColumn[] {
  const dated = Object.keys(years).filter((year) => year !== UNDATED);
  const earlier = dated.length > most ? dated.splice(0, dated.length - most + 1) : [];
  const column = (label: string, year: string, keys = [year]): ReportColumn => ({
    label,
    filter: { year },
    count: (counts) => keys.reduce((sum, key) => sum + (counts.years[key] ?? 0), 0),
  });
  const [first, last] = [earlier[0], earlier.at(-1)];
  return [
    ...(first ? [column(`${first}–${last}`, `${first}..${last}`, earlier)] : []),
    ...dated.map((year) => column(year, year)),
    ...(UNDATED in years ? [column("Undated", UNDATED)] : []),
  ];
}

export function typeColumns({ types }: WorkCounts): ReportColumn[] {
  return Object.keys(types).map((type) => ({ label: type, filter: { type }, count: (one) => one.types[type] ?? 0 }));
}
