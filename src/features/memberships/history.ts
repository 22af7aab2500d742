// A later list often says only how things stand today. What it would lose of the earlier row, a post that has ended or
// a unit's old name, is written into the new row. So history has a source like any value, and a rollback, which puts
// the earlier row back, takes back exactly what its load added.

import {
  DEPARTMENT,
  describedName,
  FORMER_NAME,
  HAS_LEFT,
  IDENTIFIER_FIELDS,
  JOB_TITLE,
  OWN_TYPE,
} from "../../model/entity-item.js";
import type { Item } from "../../model/item.js";
import { firstText, type Metadata, valuesOf } from "../../model/metadata.js";
import { byStart, dayBefore, firstDay, lastDay, overlap } from "../../model/period.js";
import { type Post, postsOf } from "../../model/post.js";
import { fold } from "../../model/text.js";

const NAMING: readonly string[] = [OWN_TYPE, "dc.title", "person.familyName", "person.givenName"];

/** A unit's row, with all the names that it has had and has no longer. */
export function withFormerNames(row: Item, earlier: Item): Metadata {
  const names = [row, earlier].flatMap(({ metadata }) => valuesOf(metadata, FORMER_NAME));
  const byName = new Map([...names, { value: describedName(earlier) }].map((name) => [fold(name.value), name]));
  byName.delete(fold(describedName(row)));
  const { [FORMER_NAME]: _given, ...rest } = row.metadata;
  return byName.size > 0 ? { ...row.metadata, [FORMER_NAME]: [...byName.values()] } : rest;
}

/** A researcher's row, with the earlier posts that it neither repeats nor corrects. `day` is the day of the load. */
export function withFormerPosts({ metadata }: Item, earlier: Item, day: string): Metadata {
  const old = postsOf(earlier.metadata);
  if (old.length === 0) return metadata;
  const isPromoted = firstText(metadata, JOB_TITLE) !== firstText(earlier.metadata, JOB_TITLE);
  const unrepeated = new Set(old);
  const fresh: Post[] = [];
  // Somebody who is listed without a unit is still employed.
  const given = postsOf(metadata).length > 0 ? postsOf(metadata) : [{ value: "" }];
  const posts = given.map((post) => {
    const repeated = old.filter((one) => repeats(post, one, isPromoted, day));
    for (const one of repeated) unrepeated.delete(one);
    const [before] = repeated;
    if (before) return statesStart(post) || !before.period?.from ? post : startingOn(post, before.period.from);
    const isUndatedMove = !statesStart(post) && lastDay(post.period ?? {}) >= day;
    const added = isUndatedMove && firstDay(post.period ?? {}) < day ? startingOn(post, day) : post;
    fresh.push(added);
    return added;
  });
  fresh.sort((a, b) => byStart(a.period ?? {}, b.period ?? {}));
  return { ...metadata, [DEPARTMENT]: [...posts, ...[...unrepeated].flatMap((post) => ended(post, fresh, day))] };
}

/** What stays of the row of somebody who has gone: who they are, and their posts, ended. Nothing if they had none. */
export function asLeaver({ id, metadata }: Item, day: string): Item | undefined {
  const posts = postsOf(metadata).flatMap(({ isKept: _, ...post }) => ended(post, [], day));
  if (posts.length === 0) return undefined;
  const kept = Object.entries(metadata).filter(
    ([field]) => NAMING.includes(field) || Object.hasOwn(IDENTIFIER_FIELDS, field),
  );
  return { id, metadata: { ...Object.fromEntries(kept), [DEPARTMENT]: posts, [HAS_LEFT]: [{ value: day }] } };
}

function repeats(post: Post, old: Post, isPromoted: boolean, day: string): boolean {
  const [now, then] = [post.period ?? {}, old.period ?? {}];
  const isSameUnit = fold(post.value) === fold(old.value) || (post.authority && post.authority === old.authority);
  // An earlier list that gave no unit is completed by one that does.
  if (!isSameUnit && (old.value !== "" || old.isKept)) return false;
  // Without a start, a post is the one that was still listed, and not a return to a unit of long ago.
  if (!statesStart(post)) return !old.isKept && (now.until !== undefined || lastDay(then) >= day);
  return now.from === then.from || (overlap(now, then) && !isPromoted && !old.isKept);
}

/** An earlier post ends where a new one begins, and else before the day of the load. One that is left no day goes. */
function ended(post: Post, fresh: readonly Post[], day: string): Post[] {
  const period = post.period ?? {};
  const successor = fresh.find((one) => overlap(one.period ?? {}, period))?.period;
  if (successor && !successor.from) return [];
  const last = successor?.from ? dayBefore(successor.from) : post.isKept ? lastDay(period) : dayBefore(day);
  const until = last < lastDay(period) ? last : period.until;
  return last < firstDay(period) ? [] : [{ ...post, period: { from: period.from, until }, isKept: true }];
}

function statesStart({ period, sinceHired }: Post): boolean {
  return period?.from !== undefined && !sinceHired;
}

function startingOn(post: Post, from: string): Post {
  const period = { from, until: post.period?.until };
  return firstDay(period) > lastDay(period) ? post : { ...post, period };
}
