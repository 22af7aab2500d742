import { memoise } from "../../model/memoise.js";
import { readSets, readSpellings } from "../../model/tables.js";
import { fold, foldWords } from "../../model/text.js";

export interface TitleWord {
  readonly text: string;
  /** Whether a full stop follows it. */
  readonly dotted: boolean;
}

export interface Title {
  /** As written, without volume and pages. */
  readonly name: string;
  /** The words that an abbreviation keeps. */
  readonly words: readonly TitleWord[];
  readonly joined: string;
  /** What may be left out: a place in brackets, or the subtitle after a series letter. Folded. */
  readonly addition: string;
  /** Whether the addition may as well name a section, as in "(Oceans)". An acronym or a town and country does not. */
  readonly mayBeSection: boolean;
}

/** A longer value is no real title. It is compared whole, which keeps the patterns below from running over it. */
const LONGEST_TITLE = 400;

const CITATION = new RegExp(
  [
    String.raw`[ ,;:(]\(?(?:vols?|volume|v|no|nr|n|núm|issue|iss|pp?|bd|band|heft|tome)(?:\. ?| )\d`,
    String.raw`[,;] ?\(?\d+(?![\p{L}\d]| \p{L}{4})`,
    String.raw` \d+ ?(?:\(\d|[:;,] ?[a-z]?\d)`,
    String.raw` \((?:1[6-9]|20)\d\d\)`,
    String.raw`(?<=\p{L}\.) \d+(?![\p{L}\d])`,
    String.raw` (?:19|20)\d\d \p{L}{3}(?: \d\d?)?;`,
  ].join("|"),
  "iu",
);
const MEDIUM = / ?[([](?:online|print|internet|electronic resource|en ligne|impresso)[)\]]$/i;
const BRACKETS = / ?\(([^()]{2,})\)$/;
const SERIES_SUBTITLE = /(?<=[ .]\p{Lu})(?:[:,]| \p{Pd}) (?=\p{L}{3})(.{3,})$/u;
/** Brackets with one of these words, such as "(Series B)", are part of the title and no addition. */
const SECTION = /\b(ser|series|part|section|suppl|supplement|letters|edition)\b/i;

export const TITLE_WORDS = readSets("journals/title-words", ["omitted", "whole", "common"]);
/** Abbreviations that are not the beginning of their word, each with a beginning: "natl" is read as "nation". */
const CONTRACTIONS = readSpellings("journals/contractions");

export const readTitle: (value: string) => Title = memoise((value) => {
  if (value.length > LONGEST_TITLE)
    return { name: value, words: [], joined: fold(value), addition: "", mayBeSection: false };
  const cut = value.slice(0, CITATION.exec(value)?.index).replace(/[ ,;:(-]+$/, "");
  const name = /\p{L}/u.test(cut) ? cut : value;
  const plain = name.replace(MEDIUM, "");
  const added = BRACKETS.exec(plain) ?? SERIES_SUBTITLE.exec(plain);
  const addition = added && added.index > 0 && !SECTION.test(added[0]) ? added : undefined;
  const words = wordsOf(plain.slice(0, addition?.index));
  const joined = words.map(({ text }) => text).join("") || fold(value);
  return {
    name,
    words,
    joined,
    addition: fold(addition?.[1] ?? ""),
    mayBeSection: /^ ?\([^,]*\)$/.test(addition?.[0] ?? "") && /\p{Ll}/u.test(addition?.[1] ?? ""),
  };
}, 5000);

function wordsOf(title: string): TitleWord[] {
  // The article in "l'Académie" is dropped. A title's only full stop, after a long last word, marks no abbreviation.
  const runs = title.replace(/\b[dl]['’]/gi, "").split(/(?<=\.)/);
  const words = runs.flatMap((run) =>
    foldWords(run).map((word, at, all) => ({
      text: CONTRACTIONS.get(word) ?? word,
      dotted:
        CONTRACTIONS.has(word) || (at === all.length - 1 && run.endsWith(".") && (runs.length > 1 || word.length < 6)),
    })),
  );
  const kept = words.filter(
    ({ text }, at) => !TITLE_WORDS.omitted.has(text) || (text === "series" && at === words.length - 1),
  );
  return kept.length > 0 ? kept : words;
}
