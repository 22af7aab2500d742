// Reads `dc.type` as repositories write it, and gives a type of COAR's vocabulary.
import { DSPACE_TYPE } from "./entity-item.js";
import { GENRES, type Genre, type WorkType } from "./genres.js";
import { hasText, isRestricted, type Metadata, valuesOf } from "./metadata.js";
import { readTable } from "./tables.js";
import { foldWords } from "./text.js";

export type { Genre, WorkType };

const ROWS = readTable("vocabularies/coar-types", GENRES).map(({ label: genre, entries }) => {
  const [code = "", label = ""] = entries;
  return { type: { code, label, genre } satisfies WorkType, names: entries };
});

const BY_NAME: ReadonlyMap<string, WorkType> = new Map(
  ROWS.flatMap(({ type, names }) => names.map((name) => [key(foldWords(name)), type] as const)),
);

/** The most general type, for an item that does not say what it is. */
export const OTHER_TYPE: WorkType = mostGeneral("text");

const TYPE_FIELDS = ["dc.type", "dcterms.type", "oaire.resourceType"];
const JOURNAL_FIELDS = ["dc.relation.journal", "dc.relation.ispartof"];
/** No name in the table has more words. */
const LONGEST_NAME = 5;

/** The type with this code or name, if the whole text is one. */
export function workTypeNamed(name: string): WorkType | undefined {
  return BY_NAME.get(key(foldWords(name)));
}

/** An item's type, from its public values. An item that states no type but names a journal is a journal article. */
export function workTypeOf(metadata: Metadata): WorkType {
  const texts = (fields: readonly string[]): string[] =>
    fields
      .flatMap((field) => valuesOf(metadata, field))
      .filter((value) => hasText(value) && !isRestricted(value))
      .map(({ value }) => value);
  const qualified = Object.keys(metadata).filter((field) => field.startsWith("dc.type."));
  const stated = texts([...TYPE_FIELDS, ...qualified]);
  const type = readWorkType([...stated, ...texts([DSPACE_TYPE])]);
  const isInJournal = stated.length === 0 && texts(JOURNAL_FIELDS).length > 0;
  return type === OTHER_TYPE && isInJournal ? mostGeneral("article") : type;
}

/** The first type that the texts name. A general type gives way to a later one of its genre: "Thesis; PhD". */
export function readWorkType(texts: readonly string[]): WorkType {
  const parts = texts.flatMap(partsOf).map(foldWords);
  const whole = parts.flatMap((words) => BY_NAME.get(key(words)) ?? []);
  const found = [...whole, ...parts.flatMap(typeWithin)];
  const first = found.find(({ genre }) => genre !== "text") ?? found.find((type) => type !== OTHER_TYPE);
  if (!first) return OTHER_TYPE;
  const general = mostGeneral(first.genre);
  return found.find((type) => type.genre === first.genre && type !== general) ?? general;
}

/** The names in a list or a URI. A path in one of DSpace's vocabularies ends in its narrowest term, which goes first. */
function partsOf(text: string): string[] {
  return text.split(/[;|/#]/).flatMap((part) => part.split("::").reverse());
}

/**
 * The longest name among other words, as in "Peer-reviewed journal article", or the last of equally long ones. Names
 * of the genre "text" and "review" count only alone, since "accepted manuscript" and "under review" describe a version.
 */
function typeWithin(words: readonly string[]): WorkType[] {
  if (BY_NAME.has(key(words))) return [];
  for (let length = Math.min(words.length - 1, LONGEST_NAME); length > 0; length--) {
    for (let start = words.length - length; start >= 0; start--) {
      const name = key(words.slice(start, start + length));
      const type = BY_NAME.get(name);
      if (type && type.genre !== "text" && name !== "review") return [type];
    }
  }
  return [];
}

function key(words: readonly string[]): string {
  return words.join("").replace(/s$/, "");
}

function mostGeneral(genre: Genre): WorkType {
  const row = ROWS.find(({ type }) => type.genre === genre);
  if (!row) throw new Error(`data/vocabularies/coar-types.txt has no type of the genre "${genre}"`);
  return row.type;
}
