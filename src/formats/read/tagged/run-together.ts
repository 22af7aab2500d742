// Separates records that the parser read as one, because both the divider and the next record's first tag were missing.
// A second title is the sign of that.
import type { Parsed } from "../parsed.js";
import type { Dialect, Tag } from "./dialects.js";

/** `lines` has the line of each tag. Where a record begins is a guess here, so every division comes with a warning. */
export function separateRecords(tags: Tag[], lines: readonly number[], dialect: Dialect): Parsed<Tag[]>[] {
  const results: Parsed<Tag[]>[] = [];
  const starts = recordStarts(tags, dialect);
  for (const [n, from] of starts.entries()) {
    const record = starts.length === 1 ? tags : tags.slice(from, starts[n + 1]);
    const line = lines[from] ?? 0;
    if (from > 0) {
      const message = "a new record seems to begin here, with nothing to divide it from the one above; check both";
      results.push({ kind: "warning", line, message });
    }
    const second = secondValue(record, dialect);
    if (second) {
      const message = `a second ${second.of} in the record of line ${line}; if another record begins here, divide them`;
      results.push({ kind: "warning", line: lines[from + second.at] ?? line, message });
    }
    results.push({ kind: "record", line, record });
  }
  return results;
}

/** A second title alone may be a translation. It is another work's if authors or a year come again with it. */
function recordStarts(tags: readonly Tag[], dialect: Dialect): number[] {
  const titles: number[] = [];
  for (let at = 0; at < tags.length; at++) if (dialect.titles.includes(nameAt(tags, at))) titles.push(at);
  const starts = [0];
  if (titles.length < 2) return starts;

  const firstAt = new Map<string, number>();
  let [ownTitle = 0] = titles;
  let seen = 0;
  for (const [n, title] of titles.entries()) {
    for (; seen < title; seen++) if (!firstAt.has(nameAt(tags, seen))) firstAt.set(nameAt(tags, seen), seen);
    if (n === 0) continue;
    const start = startBefore(title, tags, { firstAt, ownTitle, lastTitle: titles[n - 1] ?? 0 }, dialect);
    const comesAgain = ([name]: Tag): boolean => isByline(name, dialect) && (firstAt.get(name) ?? start) < start;
    if (!tags.slice(start, titles[n + 1]).some(comesAgain)) continue;
    starts.push(start);
    firstAt.clear();
    [seen, ownTitle] = [start, title];
  }
  return starts;
}

interface RecordAbove {
  /** Where each of its tags first stands. */
  readonly firstAt: ReadonlyMap<string, number>;
  readonly ownTitle: number;
  readonly lastTitle: number;
}

/** Where the record that has this title would begin. The records of one file mostly have their tags in one order. */
function startBefore(title: number, tags: readonly Tag[], above: RecordAbove, dialect: Dialect): number {
  const { firstAt, ownTitle, lastTitle } = above;
  for (let at = title - 1; at > lastTitle; at--) {
    if (nameAt(tags, at) === dialect.last) return at + 1;
    // Some exports put the type just after the title.
    if (nameAt(tags, at) === dialect.start && at > lastTitle + 1) return at;
  }
  let start = title;
  while (start - 1 > lastTitle) {
    const name = nameAt(tags, start - 1);
    let run = start - 1;
    while (nameAt(tags, run - 1) === name) run--;
    if ((firstAt.get(name) ?? run) >= (isByline(name, dialect) ? run : ownTitle)) break;
    start = run;
  }
  return start;
}

/** The first title or year that differs from the record's own. */
function secondValue(record: readonly Tag[], { titles, year }: Dialect): { of: string; at: number } | undefined {
  const own: { title?: string; year?: string } = {};
  for (let at = 0; at < record.length; at++) {
    const [name, value] = record[at] as Tag;
    const of = titles.includes(name) ? "title" : name === year ? "year" : undefined;
    if (!of || value === "") continue;
    own[of] ??= value;
    if (own[of] !== value) return { of, at };
  }
  return undefined;
}

function isByline(name: string, { authors, year, last }: Dialect): boolean {
  return name === year || name === last || authors.includes(name);
}

function nameAt(tags: readonly Tag[], at: number): string {
  return tags[at]?.[0] ?? "";
}
