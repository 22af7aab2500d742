import { groupBy } from "../../model/collections.js";
import { NotFoundError } from "../../model/errors.js";
import type { Page } from "../../model/search.js";
import { quote } from "../../model/untrusted.js";
import type { ItemOfWork, LikelyDuplicateWorks, WorkInDetail, WorkItem } from "../../model/work.js";
import type { Installation } from "../../pipeline/installation.js";
import { readCopy } from "../../resolve/works/copy.js";
import type { Place } from "../../resolve/works/place.js";
import type { Db } from "../../store/database.js";
import { readDecisions } from "../../store/decisions.js";
import { effectiveItem } from "../../store/read-items.js";
import { describeWorks, findWork } from "../../store/read-works.js";
import { refreshItemSearch } from "../search/find-items.js";
import { type Member, readMembers, readWorkDoubts, searchWorks, type WorkQuery } from "./queries.js";

interface Paging {
  readonly page?: number | undefined;
  readonly size?: number | undefined;
}

export async function findWorks(
  installation: Installation,
  { page = 0, size = 20, ...query }: WorkQuery & Paging,
): Promise<Page<WorkInDetail>> {
  if (query.query?.trim()) await refreshItemSearch(installation);
  return installation.database.snapshot(async (snapshot) => {
    const { ids, total } = await searchWorks(snapshot, query, page * size, size);
    return { results: await inDetail(snapshot, ids), total, page, size };
  });
}

export function getWork({ database }: Installation, id: string): Promise<WorkInDetail> {
  return database.snapshot(async (db) => (await inDetail(db, [await requireWork(db, id)]))[0] as WorkInDetail);
}

/** The id of the work that an id stands for today. */
export async function requireWork(db: Db, id: string): Promise<string> {
  const found = await findWork(db, id.trim());
  if (!found) throw new NotFoundError(`There is no work ${quote(id)}, or all its items have gone.`);
  return found;
}

export function likelyDuplicateWorks(
  { database }: Installation,
  { page = 0, size = 20 }: Paging,
): Promise<Page<LikelyDuplicateWorks>> {
  return database.snapshot(async (db) => {
    const { doubts, total } = await readWorkDoubts(db, page * size, size);
    const works = await inDetail(db, [...new Set(doubts.flatMap(({ one, other }) => [one, other]))]);
    const byId = new Map(works.map((work) => [work.id, work]));
    const results = doubts.map(({ one, other, score, reason }) => ({
      score,
      reason,
      works: [one, other].flatMap((id) => byId.get(id) ?? []),
    }));
    return { results, total, page, size };
  });
}

async function inDetail(db: Db, ids: readonly string[]): Promise<WorkInDetail[]> {
  const members = await readMembers(db, ids);
  const byWork = groupBy(members, ({ work }) => work);
  const decisions = await readDecisions(db, [...new Set(members.flatMap((member) => member.decisions))]);
  return (await describeWorks(db, ids, "administrator")).map((work) => {
    const own = byWork.get(work.id) ?? [];
    const memberOf = ({ repository, item }: WorkItem): Member | undefined =>
      own.find((member) => member.repository === repository && member.external_id === item);
    return {
      ...work,
      items: work.items.flatMap((item) => itemOfWork(item, memberOf(item))),
      decisions: decisions.filter(({ id }) => own.some((member) => member.decisions.includes(id))),
    };
  });
}

/** Nothing for an item that has gone since it was last grouped. */
function itemOfWork(item: WorkItem, member: Member | undefined): ItemOfWork[] {
  const copy = member?.body ? readCopy(member.id, effectiveItem(member)) : null;
  if (!copy) return [];
  const { writtenTitle: title, year, type, identifiers, authors, authorCount, place } = copy;
  return [
    {
      ...item,
      title,
      year,
      type: type.label,
      doi: identifiers.doi ?? null,
      authors,
      authorCount,
      source: sourceOf(place),
    },
  ];
}

/** "Annals of Ice 12(3), 45–67". */
function sourceOf({ venue, volume, issue, firstPage, lastPage }: Place): string {
  const pages = lastPage && lastPage !== firstPage ? `${firstPage}–${lastPage}` : firstPage;
  return [`${venue} ${volume}${issue && `(${issue})`}`.trim(), pages].filter(Boolean).join(", ");
}
