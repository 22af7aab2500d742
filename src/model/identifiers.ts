import { normaliseGrant } from "./grants.js";
import { type KnownScheme, schemeOf } from "./schemes.js";
import { storable } from "./storable.js";
import { splitTrimmed, withoutZeroDecimals } from "./text.js";

export { schemeLabel, schemeOf, tellsApart } from "./schemes.js";

/** A normalised identifier, such as `{scheme: "orcid", id: "0000-0002-1825-0097"}`. */
export interface Identifier {
  readonly scheme: string;
  readonly id: string;
}

/** Gives the normal form, or null when the shape or the check digit is wrong. */
type Normalise = (text: string) => string | null;

const DASHES_AND_SPACES = /[\s\p{Pd}\u2212]/gu;
/** Not where more digits are joined to it, as in an ISBN. */
const ISSN_IN_TEXT = /(?<!\d\p{Pd}?)\d{4} ?[\p{Pd}\u2212]? ?\d{3}[\dx](?!\p{Pd}?\d)/giu;
/** The signs of older DOIs that exports escape. Any other "%" may be part of a DOI. */
const ESCAPED_IN_DOI = /%(?:2[389f]|3[abce]|5[bd])/gi;
const CROCKFORD = "0123456789abcdefghjkmnpqrstvwxyz";

const NORMALISERS: ReadonlyMap<string, Normalise> = new Map(
  Object.entries({
    orcid: (text) => sixteenDigits(withoutPrefix(text, /^(https?:\/\/)?([a-z]+\.)*orcid\.org\/|^orcid( id)?:?/i), "-"),
    isni: (text) => sixteenDigits(withoutPrefix(text, /^(https?:\/\/)?(www\.)?isni\.org\/(isni\/)?|^isni:?/i), ""),
    ror,
    issn,
    doi: normaliseDoi,
    scopus: (text) => /(?:^|authorI[dD]=)(\d{5,15})(?:$|&)/.exec(text)?.[1] ?? null,
    researcherid: (text) => /(?:^|\/)([A-Z]{1,3}-\d{4}-\d{4})\/?$/.exec(text.toUpperCase())?.[1] ?? null,
    grant: normaliseGrant,
    url: (text) => (URL.canParse(text) ? new URL(text).href.replace(/\/$/, "") : null),
    "legacy-id": (text) => text,
  } satisfies Record<KnownScheme, Normalise>),
);

/** Null when the text is not a valid identifier of that source. */
export function parseIdentifier(source: string, text: string): Identifier | null {
  const scheme = schemeOf(source);
  const trimmed = text.trim();
  if (!scheme || !trimmed) return null;
  const normalise = NORMALISERS.get(scheme);
  const id = normalise ? normalise(trimmed) : trimmed;
  return id ? { scheme, id } : null;
}

/** The texts in a field's value that should each be one identifier. A journal's ISSNs often share a value. */
export function identifierTexts(scheme: string, value: string): string[] {
  if (scheme !== "issn") return [withoutZeroDecimals(value.trim())].filter(Boolean);
  return splitTrimmed(value.replaceAll("\u00ad", ""), /[,;|]/).flatMap((text) => {
    // A spreadsheet takes an ISSN without its dash for a number, and drops the zeros at its start.
    const padded = withoutZeroDecimals(text).padStart(8, "0");
    return text.match(ISSN_IN_TEXT) ?? (/^0{1,3}[1-9]\d+$/.test(padded) && issn(padded) ? padded : text);
  });
}

/** Every identifier that a text could be, for when its scheme is not given. */
export function recogniseIdentifiers(text: string): Identifier[] {
  return [...NORMALISERS.keys()].flatMap((scheme) => parseIdentifier(scheme, text) ?? []);
}

/** The bare DOI in lower case, from any of its URL and prefix forms. */
export function normaliseDoi(text: string): string | null {
  const bare = withoutPrefix(text.trim(), /^(https?:\/\/)?(dx\.|www\.)?doi\.org\/|^(info:)?doi[:/]?\s*/i);
  const doi = bare
    .replace(ESCAPED_IN_DOI, decodeURIComponent)
    .replace(/&(?:amp;)?([lg])t;/gi, (_, sign: string) => (/l/i.test(sign) ? "<" : ">"));
  return /^10\.\d{4,9}(\.\d+)*\/\S+$/.test(doi) ? doi.toLowerCase() : null;
}

function withoutPrefix(text: string, prefix: RegExp): string {
  // Twice, for a label before a URL: "DOI: https://doi.org/...".
  const rest = text.replace(prefix, "").trim().replace(prefix, "");
  const path = /\.org\//i.test(text.slice(0, text.length - rest.length)) ? urlPath(rest) : rest;
  return path.replace(/\/$/, "");
}

/** Only a URL has a query and escapes: in a bare DOI, "?" and "%" are part of the name. */
function urlPath(text: string): string {
  const path = text.replace(/\?.*/s, "");
  try {
    return storable(decodeURIComponent(path));
  } catch {
    return path;
  }
}

/** ORCID iDs are ISNIs: sixteen characters with an ISO 7064 MOD 11-2 check digit. */
function sixteenDigits(text: string, separator: string): string | null {
  const digits = text.replace(DASHES_AND_SPACES, "").toUpperCase();
  if (!/^\d{15}[\dX]$/.test(digits)) return null;
  let sum = 0;
  for (const digit of digits.slice(0, 15)) sum = ((sum + Number(digit)) * 2) % 11;
  if (digits[15] !== checkCharacter((12 - sum) % 11)) return null;
  return [0, 4, 8, 12].map((at) => digits.slice(at, at + 4)).join(separator);
}

function issn(text: string): string | null {
  const digits = withoutPrefix(text, /^(https?:\/\/)?portal\.issn\.org\/resource\/issn\/|^(urn:)?([ep]-?)?issn(-l)?:?/i)
    .replace(/\s*\([\p{L} ]+\)$/u, "")
    .replace(DASHES_AND_SPACES, "")
    .toUpperCase();
  // All zeros has a valid check digit, but is what people type for "unknown" and would join unrelated journals.
  if (!/^\d{7}[\dX]$/.test(digits) || digits === "00000000") return null;
  const sum = [...digits.slice(0, 7)].reduce((total, digit, at) => total + Number(digit) * (8 - at), 0);
  return digits[7] === checkCharacter((11 - (sum % 11)) % 11) ? `${digits.slice(0, 4)}-${digits.slice(4)}` : null;
}

/** A zero, six Crockford base 32 characters, and two ISO 7064 MOD 97-10 check digits. */
function ror(text: string): string | null {
  const id = withoutPrefix(text, /^(https?:\/\/)?(www\.)?ror\.org\/|^ror:/i).toLowerCase();
  if (!/^0[0-9a-hjkmnp-tv-z]{6}\d\d$/.test(id)) return null;
  const number = [...id.slice(0, 7)].reduce((total, character) => total * 32 + CROCKFORD.indexOf(character), 0);
  return Number(id.slice(7)) === 98 - ((number * 100) % 97) ? id : null;
}

function checkCharacter(remainder: number): string {
  return remainder === 10 ? "X" : String(remainder);
}
