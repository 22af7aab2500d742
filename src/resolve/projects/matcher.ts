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
const ACRONYM_AFTER = /^(?<title>.+) \((?<acronym>\p{Lu}[^\s()]{1,19})\)$/u;
const ACRONYM_BEFORE = /^(?<acronym>\p{Lu}[^\s:]{1,19})(?::| \p{Pd}) (?<title>.+)$/u;

export const projectMatcher: Matcher = scoredMatcher<ParsedProject>({
  type: "project",
  read: readProject,
  parse: parseProject,
  keysOf: ({ title, acronym, number }) => [title, acronym, number.length >= TELLING_NUMBER ? `#${number}` : ""],
  resemblance,
  isFuller: (name, than) => (isNumber(than) && !isNumber(name)) || parseProject(bare(name)).acronym === fold(than),
});

function bare(name: string): Naming {
  return { name, qualifier: "", identifiers: [] };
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
