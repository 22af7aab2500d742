// Finds the grant numbers in a text about funding. A number counts after a label such as "grant", in brackets, or when
// it has both letters and many digits.
import { readSets } from "../../model/tables.js";

/** One place in the text that gives grant numbers, from its label or opening bracket to its end. */
export interface NumberList {
  readonly start: number;
  readonly end: number;
  readonly numbers: readonly string[];
}

export const GRANT_WORDS = readSets("grants", ["kind", "counter", "description"], (entry) => entry);
const KIND = [...GRANT_WORDS.kind].join("|");
const COUNTER = [...GRANT_WORDS.counter].join("|");
const LABEL = String.raw`(?<![\p{L}\d])(?:(?:${KIND})(?:[ /](?:${KIND}))*(?: (?:${COUNTER}|n))?|${COUNTER})(?:\(s\))?(?!\p{L})[ .:#°]*`;
/** A number may have a short code before it, as in "EAR 1226730" or "U01 AG027810". */
const NUMBER = String.raw`(?:\p{Lu}[\p{Lu}\d]{1,3} (?=\p{Lu}{0,3}-?\d{4}))?(?=[\p{L}_./-]{0,20}\d)[\p{Lu}\d][\p{L}\d]*(?:[_./-][\p{L}\d]+)*`;

const LABELS = new RegExp(LABEL, "giu");
/** Matches just before a number that needs no label, such as "CCF-073222". */
const SELF_EVIDENT = /(?<=^|[ ,;"])(?=\p{Lu}{2}(?:[\p{Lu}_./-]{0,12}\d){5})/gu;
const LEADING_LABEL = new RegExp(`^${LABEL}`, "iu");
const TRAILING_LABEL = new RegExp(`[ ,;:]*${LABEL}$`, "iu");
const NUMBER_HERE = new RegExp(NUMBER, "uy");
const NUMBERS = new RegExp(String.raw`(?<![\p{L}\d_./-])${NUMBER}`, "gu");
const SEPARATOR = /(?: ?\([^()\d]*\))?(?:,? (?:and|&|und|et|y|e) |[,;] ?)/y;
const BRACKETS = /\([^()]*\)|\[[^[\]]*\]/g;
const OTHER_IDS = /:\/\/|\b(?:www|ror|doi|isni|grid|fundref)\b/i;
/** Years, a programme with its years, a sum, and the id of a funder or of a paper. */
const NO_GRANT =
  /^(?:(?:FP\d|H2020|\p{Lu}+(?= ))?[ /-]?(?:19|20)\d\d(?:[/-](?:19|20)?\d\d)?|H2020|(?:EUR|USD|GBP|CHF) .*|\d{1,3}(?:\.000)+|10\.\d{4,5}\/.*|5011000\d{5}|1000\d{5})$/u;

/** In the order of the text. */
export function findNumberLists(text: string): NumberList[] {
  const lists = [...text.matchAll(BRACKETS)].flatMap(({ 0: content, index: start }): NumberList | [] => {
    const labelled = listsAfter(LABELS, content).flatMap(({ numbers }) => numbers);
    const bare = OTHER_IDS.test(content) ? [] : (content.match(NUMBERS) ?? []).filter((one) => isGrant(one, 4));
    const numbers = labelled.length > 0 ? labelled : bare;
    return numbers.length > 0 ? { start, end: start + content.length, numbers } : [];
  });
  for (const found of [...listsAfter(LABELS, text), ...listsAfter(SELF_EVIDENT, text)])
    if (!lists.some(({ start, end }) => found.start < end && found.end > start)) lists.push(found);
  return lists.sort((a, b) => a.start - b.start);
}

/** "Grant No. 12345" gives "12345". */
export function withoutLeadingLabel(text: string): string {
  return text.replace(LEADING_LABEL, "");
}

/** "Moss Trust, Grant/Award Number" gives "Moss Trust". A name that ends in "Project" or "Award" keeps the word. */
export function withoutTrailingLabel(text: string): string {
  const label = TRAILING_LABEL.exec(text);
  return label && /^[,;:]| \p{Ll}|\S[ /]\S/u.test(label[0]) ? text.slice(0, label.index) : text;
}

function listsAfter(labels: RegExp, text: string): NumberList[] {
  const lists: NumberList[] = [];
  for (const { 0: label, index: start } of text.matchAll(labels)) {
    const numbers: string[] = [];
    let end = start + label.length;
    for (let at: number | undefined = end; at !== undefined; ) {
      const number = matchAt(NUMBER_HERE, text, at);
      if (!number || !isGrant(number, 3)) break;
      numbers.push(number);
      end = at + number.length;
      const separator = matchAt(SEPARATOR, text, end);
      at = separator ? end + separator.length : undefined;
    }
    if (numbers.length > 0) lists.push({ start, end, numbers });
  }
  return lists;
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function isGrant(number: string, leastDigits: number): boolean {
  return number.length <= 60 && number.replace(/\D/g, "").length >= leastDigits && !NO_GRANT.test(number);
}
