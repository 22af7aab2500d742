// Who may read a work's full text. Repositories agree neither on the field nor on the words, so both are recognised.
import { issuedDate } from "./dates.js";
import { hasText, isRestricted, type Metadata } from "./metadata.js";
import { readSets } from "./tables.js";
import { fold } from "./text.js";

/** COAR's four access rights, the most open first. */
export const ACCESS_LEVELS = ["open", "embargoed", "restricted", "closed"] as const;
export type AccessLevel = (typeof ACCESS_LEVELS)[number];

export interface AccessRights {
  readonly level: AccessLevel;
  /** The day on which an embargo ends, if the item says. */
  readonly until?: string | undefined;
}

const TERMS = readSets("vocabularies/access-rights", [...ACCESS_LEVELS, "field"]);
const ACCESS_FIELD = new RegExp([...TERMS.field].join("|"));
const EMBARGO_END = "info:eu-repo/date/embargoEnd/";

/** What a whole text says of access: a name such as "Open access", or the URI of COAR or of `info:eu-repo`. */
export function accessLevel(text: string): AccessLevel | undefined {
  const term = fold(/^(?:https?|info):.*\/([^/]+)\/?$/.exec(text)?.[1] ?? text);
  return ACCESS_LEVELS.find((level) => TERMS[level].has(term));
}

/** The most open access that any of these items states in a public value. A licence says nothing about access. */
export function accessRights(items: readonly Metadata[]): AccessRights | undefined {
  const values = items.flatMap(Object.entries<Metadata[string]>).flatMap(([field, list]) => {
    const name = fold(field);
    const shown = ACCESS_FIELD.test(name) ? list.filter((value) => hasText(value) && !isRestricted(value)) : [];
    return shown.map(({ value }) => ({ name, text: value.trim() }));
  });
  // A status of "open" or "closed" may be that of a review or of a project.
  const stated = values.filter(({ name, text }) => /access/i.test(name + text) || !name.includes("status"));
  const levels = new Set(stated.map(({ text }) => accessLevel(text)));
  const level = ACCESS_LEVELS.find((one) => levels.has(one));
  if (level !== "embargoed") return level && { level };

  const days = values
    .filter(({ name, text }) => text.startsWith(EMBARGO_END) || (name.includes("embargo") && !name.includes("start")))
    .flatMap(({ text }) => /^\d{4}-\d\d-\d\d$/.exec(issuedDate(text.replace(EMBARGO_END, "")) ?? "") ?? []);
  return { level, until: days.sort().at(-1) };
}
