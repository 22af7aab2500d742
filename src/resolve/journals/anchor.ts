import { parseAuthority } from "../../model/authority.js";
import { identifierKey, identifierOf } from "../../model/keys.js";
import type { FieldPolicy } from "../../model/policy.js";
import { LIST_LABELS } from "../../model/registries.js";
import { isShortFor } from "../../names/journals/clash.js";
import { readTitle } from "../../names/journals/title.js";
import type { Part } from "../../names/values/part.js";
import type { AnchoredPart, Reading } from "../matching/matcher.js";
import type { ValueContext } from "../mentions/fill-context.js";
import { SELF } from "../mentions/mention.js";
import { journalQuery, LISTED_JOURNAL, type ListedJournal } from "./look-up.js";
import { writeQualifier } from "./qualifier.js";
import { doiPrefixOf, readJournal } from "./read.js";
import { JOURNALS, listOf, readListedTitle } from "./record.js";

/** A journal that a loaded list knows gains its other ISSNs, its abbreviation, and its title in full. */
export function anchorJournal(
  parts: readonly Part[],
  context: ValueContext,
  policy: FieldPolicy,
): readonly AnchoredPart[] {
  const { registries } = context.scope;
  if (!registries.has(JOURNALS)) return parts;
  return parts.map((part) => {
    if (part.skip) return part;
    const reading = readJournal(part.name, context, policy);
    const given = issnsOf(part, reading, context);
    const listed = registries.ask(LISTED_JOURNAL, journalQuery(reading.name, given));
    return { ...part, reading: listed ? anchored(reading, given, listed, context) : reading };
  });
}

/** The ISSNs that the item gives to the value, wherever they stand. */
function issnsOf(part: Part, reading: Reading, context: ValueContext): string[] {
  const all = [
    parseAuthority(context.value).identifier,
    ...(part.identifiers ?? []),
    ...(reading.identifiers ?? []).map(identifierOf),
  ];
  return [...new Set(all.flatMap((identifier) => (identifier?.scheme === "issn" ? identifier.id : [])))];
}

function anchored(reading: Reading, given: readonly string[], listed: ListedJournal, context: ValueContext): Reading {
  const { issns, records, lists } = listed;
  const record = records.find(({ abbreviation }) => abbreviation) ?? records[0];
  const fullTitle = record?.title && readListedTitle(record.title);
  const title = readTitle(reading.name);
  const isAbbreviated =
    fullTitle &&
    fullTitle.joined !== title.joined &&
    (isShortFor(title, fullTitle) || readListedTitle(record.abbreviation ?? "").joined === title.joined);
  const gained = issns.filter((issn) => !given.includes(issn));
  const source = record ? `${LIST_LABELS[listOf(record)]}'s record of "${record.title}"` : "the ISSN-L table";
  return {
    name: isAbbreviated && context.value.field !== SELF ? fullTitle.name : reading.name,
    qualifier: writeQualifier({ doiPrefix: given.length > 0 ? doiPrefixOf(context.item) : "", lists }),
    identifiers: issns.map((id) => identifierKey({ scheme: "issn", id })),
    properties: record?.abbreviation ? [{ property: "abbreviation", value: record.abbreviation }] : [],
    matched: reading.name,
    reason: gained.length > 0 ? `${source} gives the ISSN ${gained.join(" and ")}` : undefined,
  };
}
