// Looks up the common words of organisations' names. Stored keys are made of their terms.
import { readTable } from "../../model/tables.js";
import { foldLetters } from "../../model/text.js";
import { ending } from "./special-cases.js";

/** A head is a word that says what sort of organisation a phrase names. */
const HEADS = ["university", "college", "school", "hospital", "body", "company", "institute", "unit"] as const;
const LISTED_KINDS = [...HEADS, "link", "adjective", "epithet", "subject", "street", "proper"] as const;

/**
 * A `link` is a word such as "of". An `adjective` ("National") can stand in any organisation's name, while an `epithet`
 * ("Swiss") helps to tell which is meant. A word that fits no other kind is `proper`.
 */
export type Kind = (typeof LISTED_KINDS)[number] | "number";

const SUBJECT_ENDING = new RegExp(`${ending("subject")}$`);
const STREET_ENDING = new RegExp(`.{3}${ending("street")}$`);
const SHORTEST_STEM = 4;
const LONGEST_STEM = 14;

export interface Term {
  /** The one spelling under which a word is compared: "university" for "Univ." and "Università". */
  readonly term: string;
  readonly kind: Kind;
}

const SPELLINGS = new Map<string, Term>();
for (const { label, entries } of readTable("organisations/vocabulary", LISTED_KINDS)) {
  const spellings = entries.map(foldLetters);
  const term = { term: spellings[0] ?? "", kind: label };
  for (const spelling of spellings) if (!SPELLINGS.has(spelling)) SPELLINGS.set(spelling, term);
}

/** Short forms and compounds that stand for several words, such as "TU". Those in capitals count only when written so. */
export const EXPANSIONS: ReadonlyMap<string, readonly string[]> = new Map(
  readTable("organisations/expansions", /^([A-Z]+|[a-z]+)$/).map(({ label, entries }) => [label, entries]),
);

/** The term and kind of a folded word, from the table or its ending. Undefined for an unlisted proper name. */
export function termOf(word: string): Term | undefined {
  const listed = SPELLINGS.get(word);
  if (listed) return listed;
  if (STREET_ENDING.test(word)) return { term: word, kind: "street" };
  for (let length = Math.min(word.length, LONGEST_STEM); length >= SHORTEST_STEM; length--) {
    const stem = SPELLINGS.get(`${word.slice(0, length)}*`);
    if (stem) return stem;
  }
  return SUBJECT_ENDING.test(word) ? { term: word.replace(/olog\w+$/, "ology"), kind: "subject" } : undefined;
}

const HEAD_KINDS: ReadonlySet<Kind> = new Set(HEADS);

export function isHead(word: Term): boolean {
  return HEAD_KINDS.has(word.kind);
}
