// What the loaded lists of journals say about one title with its ISSNs.
import { abbreviates } from "../../names/journals/abbreviation.js";
import { titlesClash } from "../../names/journals/clash.js";
import { readTitle, type Title } from "../../names/journals/title.js";
import type { Question, Search } from "../registries/registry.js";
import {
  ISSN_LINKS,
  issnKey,
  JOURNALS,
  type JournalRecord,
  listOf,
  readListedTitle,
  titleKey,
  titlesOf,
} from "./record.js";

export interface ListedJournal {
  /** All of its ISSNs, including those that were asked about. */
  readonly issns: readonly string[];
  /** Its records in the lists that have titles. */
  readonly records: readonly JournalRecord[];
  /** The lists that know it. Two journals that one list knows under different ISSNs are not the same. */
  readonly lists: readonly string[];
}

type JournalSearch<Answer> = Search<JournalRecord, Answer>;

export function journalQuery(title: string, issns: readonly string[]): string {
  return `${issns.join(" ")}\n${title}`;
}

/** Its text comes from `journalQuery`. There is no answer if the lists do not know the journal, or contradict the item. */
export const LISTED_JOURNAL: Question<JournalRecord, ListedJournal | undefined> = {
  kind: JOURNALS,
  *answer(query) {
    const given = query.slice(0, query.indexOf("\n")).split(" ").filter(Boolean);
    const title = readTitle(query.slice(query.indexOf("\n") + 1));
    const found = yield [titleKey(title), ISSN_LINKS];
    const namesakes = found.records(titleKey(title)).filter(({ issns }) => issns.length > 0);

    const linked = yield* withLinked(given.length > 0 ? given : yield* ownIssns(byTitleAlone(title, namesakes)));
    if (linked.length === 0) return undefined;
    const holders = (yield* holdersOf(linked)).filter((record) => record.title !== undefined);
    const records = fitting(title, holders, namesakes);
    if (records.length === 0 && holders.length > 0) return undefined;

    const lists = new Set(records.map(listOf));
    if (found.count(ISSN_LINKS) > 0) lists.add("issn-l");
    const issns = [...new Set([...linked, ...(yield* ownIssns(records))])];
    return lists.size > 0 ? { issns, records, lists: [...lists] } : undefined;
  },
};

function* holdersOf(issns: readonly string[]): JournalSearch<JournalRecord[]> {
  const keys = issns.map(issnKey);
  return keys.length === 0 ? [] : [...new Set(keys.flatMap((yield keys).records))];
}

/** Adds the ISSNs that the ISSN-L table ties to these. In one of its two layouts, that takes a step to the ISSN-L first. */
function* withLinked(issns: readonly string[]): JournalSearch<readonly string[]> {
  const links = (yield* holdersOf(issns)).filter(({ title }) => title === undefined);
  const all = [...new Set([...issns, ...links.flatMap((link) => link.issns)])];
  return all.length > new Set(issns).size ? yield* withLinked(all) : all;
}

/** Leaves out an ISSN that the same list gives to another journal too, as it may after a split or a change of title. */
function* ownIssns(records: readonly JournalRecord[]): JournalSearch<string[]> {
  const issns = records.flatMap((record) => record.issns);
  const others = (yield* holdersOf(issns)).filter(
    (holder) => records.some((one) => listOf(one) === listOf(holder)) && !records.some(({ id }) => id === holder.id),
  );
  return issns.filter((issn) => !others.some((other) => other.issns.includes(issn)));
}

/** No list has every journal, so a title alone counts only where nothing suggests that another journal bears it too. */
function byTitleAlone(title: Title, namesakes: readonly JournalRecord[]): readonly JournalRecord[] {
  const isOurs = ({ joined, addition }: Title): boolean => joined === title.joined && addition === title.addition;
  const candidates = title.addition ? namesakes.filter((record) => titlesOf(record).some(isOurs)) : namesakes;
  const isUnique = (record: JournalRecord): boolean =>
    // Cataloguers add a place to an abbreviation whenever the title is not unique in the world.
    record.abbreviation
      ? title.addition !== "" || readListedTitle(record.abbreviation).addition === ""
      : title.words.length > 1 && isOurs(readListedTitle(record.title ?? ""));
  return areOneJournal(candidates) && candidates.some(isUnique) ? candidates : [];
}

/** Which of the records that have the item's ISSN are those of its title. */
function fitting(
  title: Title,
  holders: readonly JournalRecord[],
  namesakes: readonly JournalRecord[],
): readonly JournalRecord[] {
  const isOurs = (listed: Title): boolean => listed.joined === title.joined || abbreviates(title, listed);
  const same = holders.filter((record) => titlesOf(record).some(isOurs));
  if (same.length > 0) return same;
  // The title is written otherwise. If it is another listed journal's, the ISSN is probably a mistake.
  const isAlike = holders.flatMap(titlesOf).some(({ name }) => !titlesClash(title.name, name));
  return isAlike && namesakes.length === 0 && areOneJournal(holders) ? holders : [];
}

/** Whether the records come from different lists and share an ISSN. */
function areOneJournal(records: readonly JournalRecord[]): boolean {
  return (
    new Set(records.map(listOf)).size === records.length &&
    records.every(({ issns }) => issns.some((issn) => records[0]?.issns.includes(issn)))
  );
}
