// Reads a text that gives grant numbers, such as "Funded by the Moss Trust (MT-2041) and by FEN under grant 77012".
// Each list of numbers ends a stretch of the text, and belongs to the last funder that the stretch names.
import { memoise } from "../../model/memoise.js";
import { tidy } from "../../model/text.js";
import { divideAtAnd } from "../values/divide-organisations.js";
import { AFTER_FUNDER, FILLERS, FUNDED_BY, isInstitution, SENTENCE_END, VERB } from "../values/organisations.js";
import { repair } from "../values/repair.js";
import { wording } from "../values/wording.js";
import { findNumberLists, GRANT_WORDS } from "./grant-numbers.js";

export interface Grant {
  /** Empty if the text does not say for sure. */
  readonly funder: string;
  readonly number: string;
}

export interface FundingStatement {
  /** Each once, in order, with or without a grant. */
  readonly funders: readonly string[];
  readonly grants: readonly Grant[];
  /** What stands before "funded by" or the like, without a comma. Undefined if the text has no such wording. */
  readonly subject: string | undefined;
}

const AND = wording("and");
/** Up to the name in "also by the ...", "a studentship from the ..." or "J.A. by the ...". */
const GIVEN_BY = String.raw`(?:(?:\p{Ll}+|[\p{Lu}.]{2,6}) ){0,4}(?:by|from) `;
const CLAUSE_END = new RegExp(`;|${SENTENCE_END.source}|,? ${AND} (?=${GIVEN_BY})`, "u");
const CONNECTIVE = new RegExp(String.raw`^(?:[\s,.:]|${GIVEN_BY}|(?:${AND}|also|through|via) )+`, "u");
const THANKS = /\b(?:thanks?|grateful)\b/i;
const FUNDER_FOLLOWS = /^ (?:from|by|awarded by|funded by) /;
/** Punctuation, and the initials of whoever got the grant. */
const ENDING = /(?: \((?:to )?\p{Lu}\.[^()]*\))?[ ,.:([-]*$/u;
const DESCRIPTION = new RegExp(`(?:(?:^| )(?:${[...GRANT_WORDS.description].join("|")}))+$`, "iu");

/** Undefined for a text without a grant number. */
export function readFundingStatement(text: string): FundingStatement | undefined {
  return /\d/.test(text) ? (read(text) ?? undefined) : undefined;
}

const read = memoise((written): FundingStatement | null => {
  const text = tidy(repair(written));
  const lists = findNumberLists(text);
  if (lists.length === 0) return null;
  const lead = FUNDED_BY.exec(text);
  const isProse = lead !== null || VERB.test(text);
  const fundersIn = (clause: string): string[] =>
    namesIn(clause).filter((name) => !isProse || isFunderInProse(name, clause));

  const funders: string[] = [];
  const grants = new Map<string, Grant>();
  let funder = "";
  let stretchStart = 0;
  for (const [at, { start, end, numbers }] of lists.entries()) {
    const stretch = text.slice(stretchStart, start);
    const clauses = stretch.split(CLAUSE_END);
    const names = giversOf(clauses.pop() ?? "", text.slice(end, lists[at + 1]?.start));
    funders.push(...clauses.flatMap(fundersIn), ...names);
    // In "grant 123 (to A.Q.) and grant 456" the funder stays the same.
    const goesOn = names.length === 0 && stretch.replace(/\([^()]*\)/g, "").replace(CONNECTIVE, "") === "";
    // After two funders, nothing says which of several numbers is whose.
    if (!goesOn) funder = names.length > 1 && numbers.length > 1 ? "" : (names.at(-1) ?? "");
    for (const number of numbers) if (!grants.has(number)) grants.set(number, { funder, number });
    stretchStart = end;
  }
  funders.push(...text.slice(stretchStart).split(CLAUSE_END).flatMap(fundersIn));
  const subject = lead ? text.slice(0, lead.index).replace(/[ ,(–-]+$/, "") : undefined;
  return { funders: [...new Set(funders)], grants: [...grants.values()], subject };
}, 2000);

/** The funders in the clause before some numbers, or else the one after them, as in "grant 123 from the Moss Trust". */
function giversOf(before: string, after: string): string[] {
  const names = namesIn(before);
  if (names.length > 0 || !FUNDER_FOLLOWS.test(after)) return names;
  return namesIn(after.split(CLAUSE_END)[0] ?? "").slice(0, 1);
}

/** In prose, a clause without a number may as well name those who got the grant, or who are thanked for their help. */
function isFunderInProse(name: string, clause: string): boolean {
  return isInstitution(name) || (FUNDED_BY.test(clause) && !THANKS.test(clause));
}

function namesIn(clause: string): string[] {
  const list = (clause.split(FUNDED_BY).at(-1) ?? "").replace(CONNECTIVE, "").replace(FILLERS, "");
  return divideAtAnd(list, true)
    .map((name) => withoutDescription(name.replace(FILLERS, "").replace(AFTER_FUNDER, "").replace(ENDING, "")))
    .filter((name) => /^\p{Lu}\S*\p{L}|^\p{Lo}/u.test(name) && !VERB.test(`${name} `));
}

/** Words in lower case describe the grant only if a whole name stands before them, unlike in "Fen research council". */
function withoutDescription(text: string): string {
  const name = text.replace(DESCRIPTION, "");
  const capitalised = name.replace(/(?: \p{Ll}[\p{Ll}-]*)+$/u, "");
  return isInstitution(capitalised) || /^\p{Lu}{2,}$/u.test(capitalised) ? capitalised : name;
}
