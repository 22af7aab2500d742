import { readGrantAgreement } from "../../model/grants.js";
import { identifierOf } from "../../model/keys.js";
import type { Naming } from "../../model/stored/entity.js";
import { fold, foldWords } from "../../model/text.js";
import { agree, differ, type Resemblance, SCORE, strongest } from "../../names/resemblance.js";
import type { Matcher } from "../matching/matcher.js";
import { scoredMatcher } from "../matching/scored-matcher.js";
import { isNumber, readProject } from "./read.js";

interface ParsedProject {
  /** Folded, and without an acronym before or after it. */
  readonly title: string;
  readonly acronym: string;
  readonly wordCount: number;
  readonly funder: string;
  readonly number: string;
}

/** A title of this many words is unlikely to be equal by chance, even under two different funders. */
const TELLING_TITLE = 5;
/** A shorter grant number gets no key of its own, since too many funders use the same short numbers. */
const TELLING_NUMBER = 5;
/** At least two letters and five digits that are not a year and a serial number, as in "PR-2019-01". */
const UNIQUE_NUMBER = /^(?![a-z]*(?:19|20)\d\d\d{0,3}[a-z]*$)(?=(?:\d*[a-z]){2})(?=(?:[a-z]*\d){5}).{9}/;
const SAME_NUMBER = "same grant number";
const ACRONYM_AFTER = /^(?<title>.+) \((?<acronym>\p{Lu}[^\s()]{1,19})\)$/u;
const ACRONYM_BEFORE = /^(?<acronym>\p{Lu}[^\s:]{1,19})(?::| \p{Pd}) (?<title>.+)$/u;

export const projectMatcher: Matcher = scoredMatcher<ParsedProject>({
  type: "project",
  read: readProject,
  parse: parseProject,
  keysOf: ({ title, acronym, number }) => [title, acronym, number.length >= TELLING_NUMBER ? `#${number}` : ""],
  resemblance,
  mayDifferIn: { scheme: "grant", reason: (a, b) => (shareUniqueNumber(a.names, b.names) ? SAME_NUMBER : undefined) },
  isFuller: (name, than) =>
    (endsInNumber(than) && !endsInNumber(name)) || parseProject(bare(name)).acronym === fold(than),
});

/** Whether a name is only a grant's number, perhaps after its funder. */
function endsInNumber(name: string): boolean {
  return isNumber(name) || /\d{5}|\d[./-]\S*\d{3}|\p{Lu}[./-]?\d{3}/u.test(name.slice(name.lastIndexOf(" ") + 1));
}

/** A long number with letters in it, such as "EP/K503009/1", is one grant's however its funder is written. */
function shareUniqueNumber(ours: readonly ParsedProject[], theirs: readonly ParsedProject[]): boolean {
  return agree(ours, theirs, ({ number }) => (UNIQUE_NUMBER.test(number) ? number : ""));
}

function bare(name: string): Naming {
  return { name, qualifier: "", identifiers: [] };
}

/** The project's grant number, folded. Empty if it has none. */
export function numberOfProject(naming: Naming): string {
  return parseProject(naming).number;
}

function parseProject({ name, qualifier, identifiers }: Naming): ParsedProject {
  const agreement = readGrantAgreement(name);
  const parts = (ACRONYM_AFTER.exec(name) ?? ACRONYM_BEFORE.exec(name))?.groups;
  const hasAcronym = /\p{Lu}.*\p{Lu}/u.test(parts?.acronym ?? "") && parts?.title?.includes(" ");
  const words = foldWords(agreement?.title || (hasAcronym && parts?.title) || name).filter((word) => word !== "and");
  const grant = identifiers.map(identifierOf).find(({ scheme }) => scheme === "grant")?.id;
  const [funder = "", number = ""] = (grant?.includes("/") ? grant : qualifier).split("/");
  return {
    title: words.join(""),
    acronym: hasAcronym ? fold(parts?.acronym ?? "") : "",
    wordCount: words.length,
    funder,
    number,
  };
}

function resemblance(ours: readonly ParsedProject[], theirs: readonly ParsedProject[]): Resemblance | undefined {
  const sameNumber = agree(ours, theirs, ({ number }) => number);
  const otherFunder = differ(ours, theirs, ({ funder }) => funder);
  const titles = strongest(ours, theirs, byTitle);
  if (shareUniqueNumber(ours, theirs))
    return { score: titles ? SCORE.sure + 0.03 : SCORE.likely + 0.03, reason: SAME_NUMBER };
  if (!titles) {
    const mayBeOne = sameNumber && !otherFunder;
    return mayBeOne ? { score: SCORE.plausible, reason: "same grant number, from an unknown funder" } : undefined;
  }
  if (differ(ours, theirs, ({ number }) => number))
    return { score: SCORE.remote, reason: `${titles.reason}, but another grant number` };
  if (differ(ours, theirs, ({ acronym }) => acronym))
    return { score: SCORE.possible, reason: `${titles.reason}, but another acronym` };
  if (otherFunder) {
    const isTelling = sameNumber || ours.some(({ wordCount }) => wordCount >= TELLING_TITLE);
    const score = Math.min(titles.score, isTelling ? SCORE.plausible : SCORE.possible);
    return { score, reason: `${titles.reason}, but another funder` };
  }
  if (sameNumber) return { score: SCORE.sure + 0.03, reason: `${titles.reason} and grant number` };
  if (agree(ours, theirs, ({ funder }) => funder)) {
    return { score: Math.max(titles.score, SCORE.likely) + 0.02, reason: `${titles.reason} and funder` };
  }
  return titles;
}

function byTitle(a: ParsedProject, b: ParsedProject): Resemblance | undefined {
  if (a.title === b.title) return { score: a.acronym === b.acronym ? SCORE.sure : SCORE.likely, reason: "same title" };
  if (a.title === b.acronym || a.acronym === b.title) return { score: SCORE.plausible, reason: "same acronym" };
  return undefined;
}
