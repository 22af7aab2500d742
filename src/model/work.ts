import type { Decision } from "./decision.js";
import { DSPACE_TYPE, describedType } from "./entity-item.js";
import { type Item, isArchived } from "./item.js";
import { firstText } from "./metadata.js";
import type { Notice } from "./reports.js";

/** One publication, with the items that describe it. */
export interface Work {
  readonly id: string;
  readonly title: string | null;
  readonly year: number | null;
  /** A label of COAR's resource types, such as "Journal article". */
  readonly type: string;
  readonly doi: string | null;
  /** The leading item comes first. */
  readonly items: readonly WorkItem[];
}

export interface WorkItem {
  readonly repository: string;
  readonly item: string;
  readonly preprint: boolean;
  /** Why it belongs to the work. Null for the item that came first, and for the public, who may not see the others. */
  readonly reason: string | null;
}

/** A work as a curator sees it, with what each item says. */
export interface WorkInDetail extends Work {
  readonly items: readonly ItemOfWork[];
  /** The curators' decisions about its items that have not been undone, newest first. */
  readonly decisions: readonly Decision[];
}

export interface ItemOfWork extends WorkItem, Pick<Work, "title" | "year" | "type" | "doi"> {
  /** The first few. */
  readonly authors: readonly string[];
  readonly authorCount: number;
  /** The journal or book, with volume, issue and pages. */
  readonly source: string;
}

/** Two works that may be one. */
export interface LikelyDuplicateWorks {
  /** From 0 to 1. */
  readonly score: number;
  readonly reason: string;
  readonly works: readonly WorkInDetail[];
}

export const HOLDINGS = ["held", "probable", "lacking"] as const;

/** Whether we hold the work that one record of a file describes. */
export interface ComparedRecord extends Pick<Work, "title" | "year" | "doi"> {
  readonly line: number;
  readonly status: (typeof HOLDINGS)[number];
  /** The work that it is, or probably is. Null, like the reason, when we lack it. */
  readonly work: string | null;
  readonly reason: string | null;
}

/** How the lacking records of a file can be written, by the file's extension. */
export const MISSING_FORMATS = ["jsonl", "ris", "bib"] as const;
export type MissingFormat = (typeof MISSING_FORMATS)[number];

export interface FileComparison {
  readonly records: readonly ComparedRecord[];
  /** The lacking records, as a file to import. */
  readonly missing: string;
  readonly notices: readonly Omit<Notice, "file">[];
}

const NO_OUTPUT = /^(Funding|Equipment|Event|JournalVolume|JournalIssue)$/i;

/** In DSpace a person, a grant or a piece of equipment is an item too, but it is no research output and has no work. */
export function isOutput(item: Item): boolean {
  const type = firstText(item.metadata, DSPACE_TYPE) ?? "";
  return isArchived(item) && !NO_OUTPUT.test(type) && describedType(item) === undefined;
}

export function isPublicOutput(item: Item): boolean {
  return item.discoverable !== false && isOutput(item);
}
