// Public sets are large, complete and have no staff list, and few repositories are like that. So the scorer also learns
// from each set as other repositories would hold it: smaller, with initials, with fewer fields, and with a staff list.

import { append } from "../../../model/collections.js";
import { issuedDate } from "../../../model/dates.js";
import { DEPARTMENT, OWN_TYPE } from "../../../model/entity-item.js";
import type { Item } from "../../../model/item.js";
import { keyHash } from "../../../model/keys.js";
import { firstText, hasText, type Metadata, valuesOf } from "../../../model/metadata.js";
import type { Post } from "../../../model/post.js";
import { AFFILIATION, AUTHOR, type LabelledPeople, placeKey } from "./labelled.js";

/** The share of a set's people who are put on its staff, the most prolific first. */
const ON_STAFF = 0.06;
const ISSUED = "dc.date.issued";

export function variantsOf(set: LabelledPeople): LabelledPeople[] {
  return [
    set,
    withInitials(sampled(set, 2, 0)),
    withStaff(withInitials(sampled(set, 2, 1)), set, false),
    ownRepository(withStaff(sampled(set, 2, 0), set, true)),
    ownRepository(withStaff(withInitials(sampled(set, 2, 1)), set, true)),
    ...smallVariantsOf(set),
  ];
}

export function smallVariantsOf(set: LabelledPeople): LabelledPeople[] {
  return [
    sampled(set, 4, 1),
    without(sampled(set, 4, 2), AFFILIATION, "dc.relation.ispartof"),
    ...[3, 7].map((part) => sampled(set, 16, part)),
    withForebears(sampled(set, 16, 11)),
    ...[15, 31, 47, 63].map((part) => sampled(set, 64, part)),
  ];
}

/** Two papers in three give initials only, as when a repository imports from citation databases. */
export function withInitials(set: LabelledPeople): LabelledPeople {
  const shortened = ({ metadata, ...item }: Item): Item => ({
    ...item,
    metadata: { ...metadata, [AUTHOR]: valuesOf(metadata, AUTHOR).map(({ value }) => ({ value: initialled(value) })) },
  });
  const items = set.items.map((item) => (lot("initials", item.id, 3) === 0 ? item : shortened(item)));
  return { ...set, name: `${set.name}, initials`, items };
}

/**
 * Lists the most prolific people by the fullest names that `original` gives them. A real list also has people with no
 * papers here, whose namesakes must not be given to them, so one in six loses theirs.
 */
export function withStaff(set: LabelledPeople, original: LabelledPeople, isLoadedFirst: boolean): LabelledPeople {
  const papers = new Map<string, Paper[]>();
  for (const item of original.items) {
    valuesOf(item.metadata, AUTHOR).forEach(({ value: name }, place) => {
      const person = original.labels.get(placeKey(item.id, place));
      if (person !== undefined) append(papers, person, { item, place, name });
    });
  }
  const staff = [...papers].sort((a, b) => b[1].length - a[1].length).slice(0, Math.ceil(papers.size * ON_STAFF));
  const absent = staff.filter(([person]) => lot("absent", person, 6) === 0);
  const gone = new Set(absent.flatMap(([, own]) => own.map(({ item }) => item.id)));
  return {
    ...set,
    name: `${set.name}, staff`,
    items: set.items.filter(({ id }) => !gone.has(id)),
    staff: { rows: staff.map(([person, own]) => rowOf(person, own)), isLoadedFirst },
  };
}

/** An institution holds the papers of its staff, and few of anybody else's. */
function ownRepository(set: LabelledPeople): LabelledPeople {
  const staff = new Set(set.staff?.rows.map(({ id }) => id));
  const isByStaff = ({ id, metadata }: Item): boolean =>
    valuesOf(metadata, AUTHOR).some((_, place) => staff.has(set.labels.get(placeKey(id, place)) ?? ""));
  return { ...set, items: set.items.filter((item) => isByStaff(item) || lot("guest", item.id, 8) === 0) };
}

/**
 * The sets cover few decades, so they do not show that a career ends. This gives some people a made-up namesake from 25
 * to 70 years earlier, on a paper that is otherwise somebody else's.
 */
function withForebears(set: LabelledPeople): LabelledPeople {
  const labels = new Map(set.labels);
  const forebears = set.items.flatMap(({ id, metadata }, at): Item[] => {
    const author = valuesOf(metadata, AUTHOR).find((_, place) => labels.has(placeKey(id, place)));
    const [year, other] = [yearOf(metadata), set.items[at + 1]?.metadata];
    if (!author || !year || !other || lot("forebear", id, 3) > 0) return [];
    const [own, issued] = [`before ${id}`, String(Number(year) - 25 - lot("age", id, 46))];
    labels.set(placeKey(own, 0), own);
    const unit = valuesOf(other, AFFILIATION).filter(hasText).slice(0, 1);
    return [
      { id: own, metadata: { ...other, [AUTHOR]: [author], [AFFILIATION]: unit, [ISSUED]: [{ value: issued }] } },
    ];
  });
  return { ...set, labels, items: [...set.items, ...forebears] };
}

function yearOf(metadata: Metadata): string | undefined {
  return issuedDate(firstText(metadata, ISSUED) ?? "")?.slice(0, 4);
}

interface Paper {
  readonly item: Item;
  readonly place: number;
  readonly name: string;
}

/** Half of the rows give a post: the affiliation of one paper, from the year of an early one. */
function rowOf(person: string, papers: readonly Paper[]): Item {
  const name = papers.reduce((longest, paper) => (paper.name.length > longest.length ? paper.name : longest), "");
  const units = papers.flatMap(({ item, place }) => valuesOf(item.metadata, AFFILIATION)[place] ?? []).filter(hasText);
  const years = papers.flatMap(({ item }) => yearOf(item.metadata) ?? []).sort();
  const from = years[Math.floor(years.length / 20)];
  const post: Post = { value: units[0]?.value.split(",")[0] ?? "", period: from ? { from } : {} };
  const posts = lot("post", person, 2) === 0 ? [post] : [];
  return {
    id: person,
    metadata: { [OWN_TYPE]: [{ value: "researcher" }], "dc.title": [{ value: name }], [DEPARTMENT]: posts },
  };
}

function sampled(set: LabelledPeople, parts: number, part: number): LabelledPeople {
  return { ...set, items: set.items.filter(({ id }) => lot("sample", id, parts) === part) };
}

function without(set: LabelledPeople, ...fields: readonly string[]): LabelledPeople {
  const none = Object.fromEntries(fields.map((field) => [field, []]));
  return { ...set, items: set.items.map((item) => ({ ...item, metadata: { ...item.metadata, ...none } })) };
}

function initialled(name: string): string {
  const [family, given] = name.split(/, (.*)/);
  return given ? `${family}, ${given.replace(/(\p{L})[\p{L}\p{M}]*\P{L}*/gu, "$1.")}` : name;
}

/** A number below `among` that looks random, but is the same in every run. */
function lot(purpose: string, id: string, among: number): number {
  return Math.floor(keyHash(`${id} ${purpose}`) / 256) % among;
}
