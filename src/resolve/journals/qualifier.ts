import { memoise } from "../../model/memoise.js";
import type { Naming } from "../../model/stored/entity.js";
import { readTitle, type Title } from "../../names/journals/title.js";

/** What can show that one title with two ISSNs belongs to two journals. It is stored as the title's qualifier. */
export interface Provenance {
  /** The prefix of the item's DOI, which stands for a publisher. */
  readonly doiPrefix: string;
  /** The loaded lists that know the ISSN. */
  readonly lists: readonly string[];
}

export type QualifiedTitle = Title & Provenance;

export function writeQualifier({ doiPrefix, lists }: Provenance): string {
  return [doiPrefix, ...lists].join(" ").trimEnd();
}

export function parseJournal({ name, qualifier }: Naming): QualifiedTitle {
  return parse(`${qualifier}\n${name}`);
}

const parse = memoise((text): QualifiedTitle => {
  const end = text.indexOf("\n");
  const [doiPrefix = "", ...lists] = text.slice(0, end).split(" ");
  return { ...readTitle(text.slice(end + 1)), doiPrefix, lists };
}, 5000);
