// A journal as a published list has it, and the keys that find it.

import type { ListName } from "../../model/registries.js";
import { readTitle, type Title } from "../../names/journals/title.js";
import { readValue } from "../../names/values/read-value.js";
import type { RegistryKind } from "../registries/registry.js";

export interface JournalRecord {
  /** `<list>:<its id there>` */
  readonly id: string;
  /** The ISSN-L table has no titles. It only says which ISSNs belong together. */
  readonly title?: string | undefined;
  readonly abbreviation?: string | undefined;
  /** A translation, or a name that the journal is also known by. */
  readonly otherTitle?: string | undefined;
  readonly issns: readonly string[];
}

/** Every record of the ISSN-L table has this key, so its count tells whether that table is loaded. */
export const ISSN_LINKS = "issn links";

export const JOURNALS: RegistryKind<JournalRecord> = {
  name: "journals",
  keysVersion: 1,
  mostPerKey: 20,
  keysOf: (record) => [
    ...record.issns.map(issnKey),
    ...(record.title === undefined ? [ISSN_LINKS] : titlesOf(record).map(titleKey)),
  ],
};

export function listOf({ id }: JournalRecord): ListName {
  return id.slice(0, id.indexOf(":")) as ListName;
}

export function issnKey(issn: string): string {
  return `issn:${issn}`;
}

export function titleKey({ joined }: Title): string {
  return `title:${joined}`;
}

/** A listed title is read as a value is, which drops the description that a catalogue adds to it. */
export function readListedTitle(text: string): Title {
  return readTitle(readValue("journal", text)[0]?.name ?? text);
}

export function titlesOf({ title, abbreviation, otherTitle }: JournalRecord): Title[] {
  return [title, abbreviation, otherTitle].flatMap((text) => (text ? readListedTitle(text) : []));
}
