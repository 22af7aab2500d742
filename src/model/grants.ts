import { readSpellings } from "./tables.js";
import { fold, foldWords } from "./text.js";

const FUNDER_URL = /^(?:https?:\/\/)?(?:(?:dx\.)?doi\.org\/|ror\.org\/|(?=10\.13039\/))(?:10\.13039\/)?/i;
const AGREEMENT = /^info:eu-repo\/grantAgreement\//i;
const NUMBER_LABEL = /^(?:(?:grant|award|project|contract|agreement|number|id|no|nr)(?![\p{L}\p{N}])[\s.:#°]*)+/iu;
const PROGRAMME = /^(?:eu|ec)?(?:h2020|horizon2020|fp\d)$/;
/** Authors word these in countless ways, and the Commission numbers the grants of them all in one series. */
const EUROPEAN_PROGRAMME = /\b(?:horizon (?:2020|europe)|h2020|fp7|(?:seventh|7th) framework)\b/i;
const LONGEST_PART = 240;

/** Stored identifiers hold these short names, such as `ec` for the European Commission. */
const SHORT_NAMES = readSpellings("funders", spelling);

function spelling(name: string): string {
  return foldWords(name)
    .filter((word) => word !== "and" && word !== "the")
    .join("");
}

/** One spelling for a funder's name, Crossref funder id or ROR id. An acronym after the name is left out. */
export function funderKey(funder: string): string {
  const text = funder.trim().slice(0, LONGEST_PART).replace(FUNDER_URL, "");
  if (EUROPEAN_PROGRAMME.test(text)) return "ec";
  const key = spelling(text.replace(/(?<=\S) ?(\([^()]*\)|\p{Pd} [\p{Lu}-]+)$/u, ""));
  return SHORT_NAMES.get(key) ?? key;
}

/** One spelling for a grant number. Empty for a text that numbers no grant, such as "none", "0" or "H2020". */
export function grantNumber(number: string): string {
  const text = number.trim();
  const folded = text.length <= LONGEST_PART && /[1-9]/.test(text) ? fold(text.replace(NUMBER_LABEL, "")) : "";
  return PROGRAMME.test(folded) ? "" : folded;
}

/** The id of a grant in the scheme `grant`, such as `ec/101000001`. Null when the funder or the number says nothing. */
export function grantId(funder: string, number: string): string | null {
  const [key, digits] = [funderKey(funder), grantNumber(number)];
  return key && digits ? `${key}/${digits}` : null;
}

export interface GrantAgreement {
  readonly funder: string;
  readonly number: string;
  readonly title: string;
  readonly acronym: string;
}

/** Reads `info:eu-repo/grantAgreement/Funder/Programme/Number/Jurisdiction/Title/Acronym`. The last three are optional. */
export function readGrantAgreement(text: string): GrantAgreement | undefined {
  if (!AGREEMENT.test(text)) return undefined;
  const parts = text
    .replace(AGREEMENT, "")
    .split("/")
    .map((part) => part.replace(/%2f/gi, "/").replaceAll("%20", " ").trim());
  const [funder = "", programme = "", number = "", , title = "", acronym = ""] = parts;
  // The programme is often left out together with its slash.
  return { funder, number: parts.length === 2 ? programme : number, title, acronym };
}

/** A grant as an authority key writes it: an agreement, `<funder>/<number>`, or a number alone. */
export function normaliseGrant(text: string): string | null {
  const agreement = readGrantAgreement(text);
  if (agreement) return grantId(agreement.funder, agreement.number);
  const [funder = "", ...number] = text.replace(FUNDER_URL, "").split("/");
  return grantId(funder, number.join("/")) ?? text.toLowerCase().replace(/\s+/g, "");
}
