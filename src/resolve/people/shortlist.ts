// Scoring a pair is slow, and a common name has hundreds of bearers. So a rough count of shared clues first picks the
// few that are worth scoring.

import { append } from "../../model/collections.js";
import { written } from "../../names/people/written-name.js";
import type { Party } from "./party.js";

/** A party is scored against this many of those that it shares most with. */
export const CLOSEST = 4;
/** It is also scored against this many with the most works, to whom a stray paper is most likely to belong. */
const LARGEST = 2;
const MOST_STAFF = 20;
/** Where many have the same clue, each meets only this many, so that the work grows in step with the block. */
const NEIGHBOURS = 10;
/** A shared co-author counts as this many words. */
const COAUTHOR = 4;

/** Those of the candidates that a mention should be scored against. */
export function shortlist<Candidate extends Party>(
  ours: Party,
  candidates: readonly Candidate[],
): readonly Candidate[] {
  if (candidates.length <= CLOSEST + LARGEST) return candidates;
  const closeness = new Map<Candidate, number>();
  // Each clue's weight is divided among the candidates that have it.
  const share = (weight: number, clues: Iterable<string>, theirs: readonly { has(clue: string): boolean }[]): void => {
    for (const clue of clues) {
      const holders: Candidate[] = [];
      for (let at = 0; at < theirs.length; at++) if (theirs[at]?.has(clue)) holders.push(candidates[at] as Candidate);
      for (const holder of holders) closeness.set(holder, (closeness.get(holder) ?? 0) + weight / holders.length);
    }
  };
  const { people, words } = ours.summary;
  share(
    1,
    ours.names,
    candidates.map(({ names }) => new Set(names)),
  );
  const summaries = candidates.map(({ summary }) => summary);
  share(
    COAUTHOR,
    people.keys(),
    summaries.map((summary) => summary.people),
  );
  for (const kind of ["title", "affiliation", "venue"] as const)
    share(
      1,
      words[kind].counts.keys(),
      summaries.map((summary) => summary.words[kind].counts),
    );
  return [...new Set([...closestFirst(closeness).slice(0, CLOSEST), ...prominent(candidates)])];
}

/** For each member of a block, the others that it has a clue in common with, the closest first. */
export function acquaintances<Member extends Party>(members: readonly Member[]): Map<Member, readonly Member[]> {
  const holders = new Map<string, Member[]>();
  for (const member of byGivenName(members)) for (const clue of cluesOf(member)) append(holders, clue, member);
  const closeness = new Map(members.map((member) => [member, new Map<Member, number>()]));
  for (const [clue, having] of holders) {
    if (having.length < 2) continue;
    const weight = (clue.startsWith(PERSON) ? COAUTHOR : 1) / having.length;
    having.forEach((member, at) => {
      const near = closeness.get(member);
      for (const other of having.slice(Math.max(at - NEIGHBOURS, 0), at + NEIGHBOURS + 1))
        if (other !== member) near?.set(other, (near.get(other) ?? 0) + weight);
    });
  }
  return new Map([...closeness].map(([member, near]) => [member, closestFirst(near)]));
}

/** The members of staff, and the researchers with the most works. */
export function prominent<Member extends Party>(members: readonly Member[]): Member[] {
  return [
    ...members.filter(({ employment }) => employment).slice(0, MOST_STAFF),
    ...members.toSorted((a, b) => b.works - a.works).slice(0, LARGEST),
  ];
}

const PERSON = "@";

function cluesOf({ names, summary: { people, words } }: Party): Set<string> {
  const clues = new Set(names.flatMap((name) => written(name).keys.index));
  for (const key of people.keys()) clues.add(PERSON + key);
  for (const { counts } of [words.title, words.affiliation, words.venue])
    for (const word of counts.keys()) clues.add(word);
  return clues;
}

function closestFirst<Member>(closeness: ReadonlyMap<Member, number>): Member[] {
  return [...closeness].sort((a, b) => b[1] - a[1]).map(([member]) => member);
}

/** In this order, neighbours are likely to have names that fit. */
function byGivenName<Member extends Party>(members: readonly Member[]): Member[] {
  const fullest = ({ names }: Party): string =>
    names
      .map((name) => written(name).parsed.forms[0].given.join(""))
      .reduce((a, b) => (b.length > a.length ? b : a), "");
  return members
    .map((member) => ({ member, given: fullest(member) }))
    .sort((a, b) => Number(a.given > b.given) - Number(a.given < b.given))
    .map(({ member }) => member);
}
