import { tidy } from "../../../model/text.js";
import { withoutLeadingLabel, withoutTrailingLabel } from "../../../names/funding/grant-numbers.js";
import { splitList } from "./names.js";

/** Either part may be missing. */
export interface Funding {
  readonly funder: string;
  readonly grants: readonly string[];
}

/** Web of Science's "Funder [1, 2]", IEEE's "Funder(grant numbers:1,2)", and Scopus's "Funder, F, (1, 2)" or "Funder, F: 1". */
const WITH_GRANTS = /^(.*?)(?:\[(.*)\]|\(grant numbers?:(.*)\)|, \((.*)\)|: ([^:]*\d[^:]*))$/;
const LONGEST_ENTRY = 2000;

/** A list of funders with their grant numbers, divided by semicolons. */
export function parseFunding(list: string): Funding[] {
  return splitList(list.replaceAll("\n", " ")).map((text) => {
    const entry = tidy(text);
    const [, funder = entry, ...numbers] = (entry.length < LONGEST_ENTRY && WITH_GRANTS.exec(entry)) || [];
    const parts = funder.split(", ");
    // Scopus's BibTeX lists numbers after the name, or with no name at all.
    const grants = numbers.join("").split(",");
    while (isGrantNumber(parts.at(-1) ?? "")) grants.unshift(parts.pop() ?? "");
    return {
      funder: withoutTrailingLabel(funderName(parts)),
      grants: grants.map(tidy).map(withoutLeadingLabel).filter(Boolean),
    };
  });
}

/** MEDLINE's "number/code/agency/country". The number may hold slashes, and any part but the agency may be missing. */
export function parseMedlineGrant(text: string): Funding {
  const parts = tidy(text).split("/");
  if (parts.length > 2 || (parts.length === 2 && !/\d/.test(parts[0] ?? ""))) parts.pop();
  const funder = parts.pop() ?? "";
  if (/^[A-Z]{2}$|^[A-Z]{2,8}_$/.test(parts.at(-1) ?? "")) parts.pop();
  return { funder, grants: [parts.join("/")].filter(Boolean) };
}

function isGrantNumber(text: string): boolean {
  return /\d.*\d/.test(text) && !/\p{Ll}{4}/u.test(text);
}

/** Scopus adds an acronym after a comma, and in BibTeX writes the name twice. Web of Science appends its own spelling. */
function funderName(parts: readonly string[]): string {
  const hasAcronym = parts.length > 1 && /^\p{Lu}\S*\p{Lu}\S{0,2}$/u.test(parts.at(-1) ?? "");
  const name = (hasAcronym ? parts.slice(0, -1) : parts).join(", ").trim();
  const own = /^.*?\(\p{Lu}+\)(?=\p{Lu}\p{Ll})/u.exec(name)?.[0];
  if (own) return own;
  const half = name.slice(0, name.length / 2);
  return half.length > 4 && name === half + half ? half : name;
}
