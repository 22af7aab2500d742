import { digest } from "../../model/digest.js";
import type { EndedWork, PlannedWork, StoredWork, WorkFacts, WorkMember } from "../../model/stored/work.js";
import { OTHER_TYPE } from "../../model/work-type.js";
import type { Copy } from "./copy.js";
import type { Group } from "./group.js";
import { keysOf } from "./keys.js";

/**
 * Makes works of groups. `stored` are the works that the grouped items were in or founded. Only works that differ from
 * their stored state are returned.
 */
export function planWorks(
  groups: readonly Group[],
  stored: readonly StoredWork[],
  newId: () => string,
): { works: PlannedWork[]; ended: EndedWork[] } {
  const groupOf = new Map(groups.flatMap((group) => group.copies.map(({ item }) => [item, group] as const)));
  const heirsOf = ({ members }: StoredWork): Group[] => members.flatMap(({ item }) => groupOf.get(item) ?? []);

  // The oldest work keeps its id in a merge. An id stays with its founder, or else passes to the other items. Only then
  // does a group get back an id that one of its items had earlier, which is how a split undoes a merge.
  const inherited = new Map<Group, StoredWork>();
  const oldestFirst = stored.toSorted((a, b) => a.founder - b.founder || (a.id < b.id ? -1 : 1));
  const active = oldestFirst.filter(({ status }) => status === "active");
  const claim = (work: StoredWork, heir: Group | undefined): boolean =>
    !!heir && !inherited.has(heir) && !!inherited.set(heir, work);
  for (const work of active) {
    const hasFounder = work.members.some(({ item }) => item === work.founder);
    claim(work, (hasFounder && groupOf.get(work.founder)) || heirsOf(work)[0]);
  }
  for (const work of oldestFirst) if (work.status !== "active") claim(work, groupOf.get(work.founder));

  const works = groups.map((group) => workOf(group, inherited.get(group), newId));
  const idOf = new Map(groups.map((group, at) => [group, works[at]?.id]));
  const kept = new Set(inherited.values());
  return {
    works: works.filter(({ before, digest }) => before?.status !== "active" || before.digest !== digest),
    ended: active
      .filter((work) => !kept.has(work))
      .map((before) => {
        const [heir] = heirsOf(before);
        return { before, mergedInto: (heir && idOf.get(heir)) ?? null };
      }),
  };
}

function workOf({ copies, reasons }: Group, before: StoredWork | undefined, newId: () => string): PlannedWork {
  const facts = factsOf(copies);
  const members = copies.map(
    (copy): WorkMember => ({
      item: copy.item,
      public: copy.isPublic,
      preprint: copy.isPreprint,
      year: copy.year,
      issued: copy.issued,
      type: copy.type.code,
      reason: reasons.get(copy.item) ?? null,
      keys: keysOf(copy),
    }),
  );
  return {
    ...facts,
    id: before?.id ?? newId(),
    founder: before?.founder ?? copies[0]?.item ?? facts.lead,
    digest: digest(JSON.stringify([facts, members, copies.map(({ state }) => state)])),
    members,
    before,
  };
}

function factsOf(copies: readonly Copy[]): WorkFacts {
  const ranked = copies.toSorted((a, b) => standingOf(b) - standingOf(a));
  const lead = ranked[0] as Copy;
  // The public must learn nothing from an item that is closed to them, and an article is not dated by its preprint.
  const peers = ranked.filter(
    ({ isPublic, isPreprint }) => isPublic === lead.isPublic && isPreprint === lead.isPreprint,
  );
  const first = <Fact>(read: (copy: Copy) => Fact | null | undefined): Fact | null =>
    peers.map(read).find((fact) => fact !== null && fact !== undefined) ?? null;
  return {
    lead: lead.item,
    title: first(({ writtenTitle }) => writtenTitle),
    year: first(({ year }) => year),
    type: first(({ type }) => (type === OTHER_TYPE ? null : type.code)) ?? OTHER_TYPE.code,
    doi: first(({ identifiers }) => identifiers.doi),
    public: lead.isPublic,
  };
}

/** A public item leads, then a published one, then the one that gives the fullest citation. */
function standingOf({ isPublic, isPreprint, writtenTitle, year, identifiers, authors, place }: Copy): number {
  const facts = [writtenTitle, year, identifiers.doi, authors[0], place.venue, place.volume, place.firstPage];
  return (isPublic ? 100 : 0) + (isPreprint ? 0 : 10) + facts.filter(Boolean).length;
}
