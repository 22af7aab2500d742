// Reads the value of an affiliation's or a funder's field. The orgunit matcher then finds the institution in each part.
import { splitTrimmed, tidy } from "../../model/text.js";
import { NAMES_NOTHING, namesNothing } from "../non-names.js";
import { readAffiliation } from "../organisations/affiliation.js";
import { RANK } from "../organisations/rank.js";
import { divideAtAnd, divideAtSemicolons } from "./divide-organisations.js";
import { MarkedText } from "./marks.js";
import type { Part } from "./part.js";
import { wording } from "./wording.js";

const A_NOTE = "the value is a note, and names no organisation";
const A_SENTENCE = "the value is a sentence, in which no organisation's name can be told for sure";

const NOTE = new RegExp(`${wording("note")}|${wording("no funding")}`, "iu");
const UNAFFILIATED = new RegExp(
  String.raw`^(?:an? )?${wording("unaffiliated")}(?:$|\.$| ?[,;(/–-]| (?:based|in) )`,
  "iu",
);
export const FUNDED_BY = new RegExp(`${wording("funded by")}:? ?`, "iu");
export const FILLERS = new RegExp(`^(?:${wording("filler")} ?|l['’])+`, "u");
export const AFTER_FUNDER = new RegExp(String.raw`[ ,(\[]+${wording("after funder")}.*`, "u");
const GRANT_LABEL =
  /^(?:grants?|awards?|projects?|contracts?)[ /](?:agreement |award )?(?:numbers?|nos?|id)\b[^,;]*[,;]? ?/i;
export const VERB = new RegExp(`${wording("verb")} `, "u");
/** One test that nearly every affiliation fails, so that it is spared the others. */
const HAS_WORDING = new RegExp(
  [NOTE, UNAFFILIATED, FUNDED_BY, VERB, GRANT_LABEL].map(({ source }) => source).join("|"),
  "iu",
);
const GRANT_AFTER = /[ ,([]+(?:for (?:providing|funding|financial)|under (?:grant|contract|award))\b.*/;
/** The full stop after a word of four letters or more in lower case. An abbreviation mostly has a capital. */
export const SENTENCE_END = /(?<=(?: \p{Ll}{4,}|\p{L}{8}|[)\]\d]))\. (?=[\p{Lu}*†‡#])/u;

export function readOrganisations(text: string): Part[] {
  const whole = tidy(text);
  if (namesNothing(whole)) return [{ name: whole, skip: NAMES_NOTHING }];
  // The matcher leaves addresses out by itself, so only a ROR id is worth the search.
  const marked = /ror\b/i.test(whole) ? new MarkedText(whole, ["ror"]) : undefined;
  const parts = divideAtSemicolons(marked?.text ?? whole).flatMap((piece): Part[] => {
    const { name, identifiers } = marked?.take(piece) ?? { name: piece, identifiers: [] };
    const found = HAS_WORDING.test(name) ? readSentences(name) : named(divideAtAnd(name.replace(GRANT_AFTER, "")));
    return found.length === 1 ? found.map((part) => ({ ...part, name: part.name || whole, identifiers })) : found;
  });
  return parts.length > 0 ? parts : [{ name: whole }];
}

function readSentences(text: string): Part[] {
  const parts = splitTrimmed(text, SENTENCE_END).flatMap(readSentence);
  const names = parts.filter(({ skip }) => !skip);
  if (names.length === 0) return [{ name: text, skip: parts[0]?.skip ?? A_NOTE }];
  // What is left of an affiliation is one text again, since its full stops may only have ended abbreviations.
  return FUNDED_BY.test(text) ? names : named(divideAtAnd(names.map(({ name }) => name).join(". ")));
}

function readSentence(sentence: string): Part[] {
  if (NOTE.test(sentence) || UNAFFILIATED.test(sentence)) return besideNote(sentence);
  const lead = FUNDED_BY.exec(sentence);
  if (!lead) return [unlessSentence(sentence.replace(GRANT_LABEL, ""))];
  // In "Tarn Institute, funded by the Moss Trust" the value is about the institute.
  const before = sentence.slice(0, lead.index).replace(/[ ,(]+$/, "");
  if (isInstitution(before) && !VERB.test(`${before} `) && !/^(?:the|this)\b/i.test(before)) return [{ name: before }];
  return sentence
    .slice(lead.index + lead[0].length)
    .split(new RegExp(`,? (?:${wording("and")} )(?:also |in part )?(?:by|from) |; `, "u"))
    .flatMap((funders) => divideAtAnd(funders.replace(FILLERS, ""), true))
    .map((funder) => {
      const name = withoutEnding(funder.replace(FILLERS, "").replace(AFTER_FUNDER, ""));
      return /^\p{Ll}+(?: |$)|^[^\p{L}]*$/u.test(name) ? { name: sentence, skip: A_SENTENCE } : unlessSentence(name);
    });
}

/** An affiliation may carry a note, as in "Tarn University (corresponding author)". */
function besideNote(sentence: string): Part[] {
  const clauses = splitTrimmed(sentence, /[,;:()*†‡]/);
  const rest = clauses.filter((clause) => !NOTE.test(clause) && !UNAFFILIATED.test(clause)).join(", ");
  if (isInstitution(rest)) return [unlessSentence(rest)];
  return [{ name: sentence, skip: UNAFFILIATED.test(sentence) ? NAMES_NOTHING : A_NOTE }];
}

function unlessSentence(text: string): Part {
  if (!VERB.test(text)) return { name: text, skip: text === "" ? A_NOTE : undefined };
  if (!VERB.test(`${readAffiliation(text).name} `) && isInstitution(text)) return { name: text };
  // "The Moss Trust is gratefully acknowledged"
  const subject = text.slice(0, VERB.exec(text)?.index).trim();
  return isInstitution(subject) && !/^(?:this|these|our)\b/i.test(subject)
    ? { name: subject.replace(/^the /i, "") }
    : { name: text, skip: A_SENTENCE };
}

export function isInstitution(text: string): boolean {
  return text !== "" && readAffiliation(text).rank >= RANK.umbrella;
}

function withoutEnding(name: string): string {
  return name.replace(/[ ,;]+$|(?<=\p{L}{4}|\))\.$/u, "");
}

function named(names: readonly string[]): Part[] {
  return names.map((name) => ({ name }));
}
