// A staff list has a row for each post. This gives each post its unit and period, and makes one entry of each person.

import { groupBy } from "../../../model/collections.js";
import { DEPARTMENT } from "../../../model/entity-item.js";
import { firstText, type Metadata, valuesOf } from "../../../model/metadata.js";
import { byStart, firstDay, lastDay, type Period, TENSES, tenseOf, today } from "../../../model/period.js";
import { type Post, postsOf } from "../../../model/post.js";
import { fold } from "../../../model/text.js";
import { quote } from "../../../model/untrusted.js";
import { fieldFinder, POST_DATES, UNIT_CODE } from "./columns.js";
import { type Entry, firmId, type Warn } from "./entry.js";
import { postDateReader } from "./post-dates.js";

const fieldOf = fieldFinder("researcher");

interface Row {
  readonly entry: Entry;
  readonly period: Period;
}

export function withPosts(entries: readonly Entry[], warn: Warn): Entry[] {
  const dateOf = dateReader(entries, warn);
  const rows = entries.map((entry) => {
    const [start, end, hired, left] = POST_DATES.map((field) => dateOf(entry, field));
    const until = end && left && left < end ? left : (end ?? left);
    let period: Period = { from: start ?? hired, until };
    if (firstDay(period) > lastDay(period)) {
      warn(entry, `${quote(entry.name)} ends (${until}) before starting (${period.from}), so the start is ignored`);
      period = { until };
    }
    setPosts(entry.metadata, period, !start && period.from !== undefined);
    return { entry, period };
  });
  return [...groupBy(rows, personKey).values()].map(asOnePerson);
}

function dateReader(entries: readonly Entry[], warn: Warn): (entry: Entry, field: string) => string | undefined {
  const read = postDateReader(
    entries.flatMap(({ metadata }) => POST_DATES.flatMap((at) => firstText(metadata, at) ?? [])),
  );
  let sawAmbiguous = false;
  return (entry, field) => {
    const text = firstText(entry.metadata, field) ?? "";
    const { date, doubt } = read(text);
    if (doubt === "unreadable")
      warn(
        entry,
        `${quote(text)} is not a real date, and ${date ? `counts as ${date}` : "is ignored"}; write YYYY-MM-DD`,
      );
    if (doubt === "ambiguous" && !sawAmbiguous)
      warn(
        entry,
        `${quote(text)} could be day or month first, so of dates like it only the year counts; write YYYY-MM-DD`,
      );
    sawAmbiguous ||= doubt === "ambiguous";
    return date;
  };
}

/** Replaces a row's columns of units and dates by its posts. */
function setPosts(metadata: Metadata, period: Period, sinceHired: boolean): void {
  const [names, codes] = [valuesOf(metadata, DEPARTMENT), valuesOf(metadata, UNIT_CODE)];
  const units = Array.from({ length: Math.max(names.length, codes.length) }, (_, at): Post => {
    const code = codes[at]?.value;
    return { value: code ?? "", ...names[at], ...(code && { authority: code }) };
  });
  const isDated = Boolean(period.from ?? period.until);
  const dated = (unit: Post): Post => ({ ...unit, period, ...(sinceHired && { sinceHired }) });
  const posts = isDated ? (units.length > 0 ? units : [{ value: "" }]).map(dated) : units;
  for (const field of [UNIT_CODE, ...POST_DATES]) delete metadata[field];
  if (posts.length > 0) metadata[DEPARTMENT] = posts;
}

/** A name alone does not make two rows one person. It takes the same id, identifier or e-mail address as well. */
function personKey({ entry }: Row): unknown {
  const proof = firmId(entry) ?? firstText(entry.metadata, "person.email")?.toLowerCase();
  return proof === undefined ? entry : `${proof}\n${fold(entry.name)}`;
}

/** Where the rows differ, as in the job title, the present post counts, and failing that the latest. */
function asOnePerson(rows: readonly Row[]): Entry {
  const day = today();
  const rank = ({ period }: Row): number => TENSES.indexOf(tenseOf(period, day));
  const best = rows.toSorted((a, b) => rank(a) - rank(b) || byStart(b.period, a.period)).map(({ entry }) => entry);
  const metadata: Metadata = Object.create(null);
  for (const entry of best) {
    // An empty cell is filled from another row, but the present post must not get the end of a former one.
    for (const [field, values] of Object.entries(entry.metadata))
      if (entry === best[0] || !POST_DATES.includes(fieldOf(field) ?? "")) metadata[field] ??= values;
  }
  const posts = rows.flatMap(({ entry }) => postsOf(entry.metadata));
  if (posts.length > 0) metadata[DEPARTMENT] = [...new Map(posts.map((one) => [JSON.stringify(one), one])).values()];
  return { ...(rows[0] as Row).entry, metadata };
}
