import type { Item } from "../../src/model/item.js";
import type { Work } from "../../src/model/work.js";
import { groupWorks } from "../../src/pipeline/works/group-works.js";
import { parseJsonLines } from "./folder.js";
import type { TestCris } from "./installation.js";
import { AUTHOR, ISSUED, item, JOURNAL } from "./items.js";

const FIELDS = {
  title: "dc.title",
  alternative: "dc.title.alternative",
  authors: AUTHOR,
  year: ISSUED,
  type: "dc.type",
  journal: JOURNAL,
  volume: "oaire.citation.volume",
  issue: "oaire.citation.issue",
  start: "oaire.citation.startPage",
  end: "oaire.citation.endPage",
  doi: "dc.identifier.doi",
  localDoi: "cg.identifier.doi",
  relatedDoi: "dc.relation.doi",
  pmid: "dc.identifier.pmid",
  arxiv: "dc.identifier.arxiv",
};

/** An empty text leaves the field out. */
export type Facts = Partial<Record<keyof typeof FIELDS, string | string[]>>;

export const TITLE = "Anchor ice on weirs in northern lowland streams";
const USUAL: Facts = {
  title: TITLE,
  authors: ["Quill, Ada", "Moss, Ben"],
  year: "2021",
  journal: "Annals of Frazil Ice",
};

/** An item that describes one and the same article, but for the facts given. */
export function article(id: string, facts: Facts = {}, members: Partial<Item> = {}): Item {
  const given = Object.entries({ ...USUAL, ...facts }).filter(([, value]) => value !== "");
  return item(id, Object.fromEntries(given.map(([name, value]) => [FIELDS[name], value])), members);
}

export async function worksOf(cris: TestCris): Promise<Work[]> {
  await groupWorks(cris.installation);
  return parseJsonLines(await cris.export("works"));
}

/** Each work as the ids of its items: ["a b", "c"]. */
export async function grouping(cris: TestCris): Promise<string[]> {
  const idsOf = ({ items }: Work) => items.map((one) => one.item).sort();
  return (await worksOf(cris)).map((work) => idsOf(work).join(" ")).sort();
}

export async function workOf(cris: TestCris, id: string): Promise<Work> {
  const work = (await worksOf(cris)).find(({ items }) => items.some((one) => one.item === id));
  if (!work) throw new Error(`the item ${id} has no work`);
  return work;
}
