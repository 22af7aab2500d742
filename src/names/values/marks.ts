// Finds the identifiers and addresses that people type beside a name.
import { type Identifier, parseIdentifier } from "../../model/identifiers.js";
import { tidy } from "../../model/text.js";

const ADDRESS = String.raw`(?:https?:\/\/|www\.|\b(?:orcid|ror|viaf|isni)\.org\/)[^\s;,|()[\]<>]+`;
const EMAIL = String.raw`(?:\be-?mail ?: ?)?[^\s@,;|<([]{1,64}@[^\s@.]+\.[^\s@,;|>)\]]+`;
const ORCID = String.raw`\b\d{4}(?:[-–]\d{4}){2}[-–]\d{3}[\dX]\b|\b000[09]0\d{10}[\dX]\b`;
const LABEL =
  "(?:id_)?orcid(?:[ _]?id)?|isni|gnd|viaf|idref|lattes|scopus(?: author)?(?: ?id)?|researcher ?id|ror(?: id)?|[ep]?-?issn";
const LABELLED = String.raw`\b(?<label>${LABEL})[ :=#]{0,3}(?<id>${ADDRESS}|\d{4}(?: \d{4}){2} \d{3}[\dX]|[a-z]{0,3}-?\d[\w-]{4,})`;
/** A library's authority number, as in "(DE-588)1000000000", Scopus's number for an author, and a key after "::". */
const NUMBERED = String.raw`\([a-z]{2}-\w{2,6}\) ?\d[\w-]+|\(\d{7,}\)|(?:::|%)[\w:-]{0,40}\d[\w:-]{0,40}$`;
const MARK = new RegExp([LABELLED, ADDRESS, EMAIL, ORCID, NUMBERED].join("|"), "giu");
const MAY_HAVE_MARK = /[\d@/]|www\./;

/** A private-use character stands for each mark while the text is divided, since addresses hold separators. */
const FIRST_TOKEN = 0xe000;
const MOST_MARKS = 0x1000;
const TOKEN = /[\ue000-\uefff]/g;
const TOKENS_IN_TEXT =
  /[ ,;:]*[([<]? ?[\ue000-\uefff](?:[ ,;/]*[\ue000-\uefff])*(?: ?[)\]>](?<=[([<][^()[\]<>]{1,20}.))?/g;

/** A text in which each identifier, web address and e-mail address has been replaced by one character. */
export class MarkedText {
  readonly text: string;
  readonly #identifiers: (Identifier | undefined)[] = [];

  /** Only identifiers of these `schemes` are kept. Any other mark is just set aside. */
  constructor(text: string, schemes: readonly string[]) {
    const replace = (mark: string, label?: string, id?: string): string => {
      if (this.#identifiers.length === MOST_MARKS) return " ";
      // A bare number may be anything, but sixteen digits are an ORCID iD.
      const named = (scheme: string): boolean =>
        (label ?? mark).toLowerCase().replace(" ", "").includes(scheme) || (scheme === "orcid" && /^\d/.test(mark));
      const [identifier] = schemes.filter(named).flatMap((scheme) => parseIdentifier(scheme, id ?? mark) ?? []);
      return String.fromCharCode(FIRST_TOKEN + this.#identifiers.push(identifier) - 1);
    };
    this.text = MAY_HAVE_MARK.test(text) ? text.replace(MARK, replace) : text;
  }

  /** A piece of the text without its marks, and the identifiers among them. */
  take(piece: string): { name: string; identifiers: Identifier[] } {
    if (this.#identifiers.length === 0) return { name: tidy(piece), identifiers: [] };
    const tokens = piece.match(TOKEN) ?? [];
    return {
      name: tidy(withoutMarks(piece)).replace(/^[,;:] ?| \p{Pd}$/gu, ""),
      identifiers: tokens.flatMap((token) => this.#identifiers[token.charCodeAt(0) - FIRST_TOKEN] ?? []),
    };
  }
}

export function withoutMarks(piece: string): string {
  return piece.replace(TOKENS_IN_TEXT, " ").replace(/ +(?=[,;])/g, "");
}
