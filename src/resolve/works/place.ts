import type { Numbering } from "../../model/numbering.js";

/** Where a work was published. What is not known is empty. */
export interface Place {
  /** The journal, the proceedings or the book. */
  readonly venue: string;
  readonly volume: string;
  readonly issue: string;
  readonly firstPage: string;
  readonly lastPage: string;
  /** Whether it is in a supplement, where journals print the abstracts of meetings. */
  readonly isSupplement: boolean;
}

/** What two copies say of one fact. `unknown` if either says nothing. */
export type Agreement = "same" | "different" | "unknown";

/** A spreadsheet takes the pages "8-11" for a date, and writes "08-Nov". */
const PAGES_AS_DATE = /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\b/i;

const LONGEST_VENUE = 300;
const SUPPLEMENT = /sup|abstr|meeting|\bS\d|\dS\b/i;
/** A weekly's. A higher number counts the issues from the journal's start, which only some databases do. */
const MOST_ISSUES_IN_VOLUME = 53;

export function readPlace(venue: string, numbering: Numbering, year: number | null): Place {
  const { volume = "", issue = "", firstPage: start = "", lastPage: end = "" } = numbering;
  const [first = "", last = ""] = PAGES_AS_DATE.test(`${start} ${end}`)
    ? []
    : (`${start} ${end}`.match(/\d+/g) ?? []).map(withoutZeros);
  return {
    venue: venue.slice(0, LONGEST_VENUE),
    // Proceedings that have no volume are given their year as one.
    volume: year && Math.abs(Number(numberIn(volume)) - year) <= 1 ? "" : numberIn(volume),
    issue: numberIn(issue),
    isSupplement: SUPPLEMENT.test(`${volume} ${issue}`) || /^S\d/i.test(start),
    firstPage: start ? first : "",
    // MEDLINE writes 742-749 as "742-9".
    lastPage: start && last ? first.slice(0, Math.max(first.length - last.length, 0)) + last : "",
  };
}

function numberIn(text: string): string {
  return withoutZeros(/\d+/.exec(text)?.[0] ?? "");
}

function withoutZeros(digits: string): string {
  return digits.replace(/^0+/, "");
}

export function agreementOf<Fact>(ours: Fact, theirs: Fact): Agreement {
  if (!ours || !theirs) return "unknown";
  return ours === theirs ? "same" : "different";
}

export function compareIssues(a: Place, b: Place): Agreement {
  const agreement = agreementOf(a.issue, b.issue);
  const isRunningNumber = Math.max(Number(a.issue), Number(b.issue)) > MOST_ISSUES_IN_VOLUME;
  return agreement === "different" && isRunningNumber ? "unknown" : agreement;
}

export function comparePages(a: Place, b: Place): Agreement {
  const agreement = agreementOf(a.firstPage, b.firstPage);
  // An article that has a number of its own is paged from 1, and databases give either.
  return agreement === "different" && (a.firstPage === "1" || b.firstPage === "1") ? "unknown" : agreement;
}

/** Whether both give one range of several pages, which no two works of a volume share. Short works share a page. */
export function shareRange(a: Place, b: Place): boolean {
  return a.firstPage === b.firstPage && a.lastPage === b.lastPage && Number(a.lastPage) - Number(a.firstPage) >= 2;
}
