/** The lines that continue a value are joined to it with line breaks, since their meaning depends on the tag. */
export type Tag = [name: string, value: string];

export interface Dialect {
  /** Matches the start of a tagged line up to its value, and captures the tag. */
  readonly tag: RegExp;
  /** The tag that a record has once, usually first. */
  readonly start: string;
  /** Without a tag that ends records, blank lines divide them. */
  readonly end?: string;
  /** Where no tag ends a record, the one that exports put last. */
  readonly last?: string;
  /** The tags by which records that have run together are told apart. */
  readonly titles: readonly string[];
  readonly year: string;
  /** Empty where other tags stand between one record's authors. */
  readonly authors: readonly string[];
  /** Tags of the file as a whole. */
  readonly envelope?: readonly string[];
  /** Tags that no record begins with, so that a blank line before one belongs to the value above. */
  readonly trailing?: RegExp;
}

export const RIS: Dialect = {
  // Two spaces are the rule. With one, or none, the dash needs a space after it, or "UK-wide" would be a tag.
  // A word processor turns the hyphen into an en dash.
  tag: /^[ \t]{0,16}([A-Z][A-Z0-9]|[A-Z]{3,5}(?= {2}-))(?:\s{2,4}[-–]|\s?-(?=\s|$))/,
  start: "TY",
  end: "ER",
  titles: ["TI", "T1"],
  year: "PY",
  authors: ["AU", "A1"],
};

export const WEB_OF_SCIENCE: Dialect = {
  tag: /^([A-Z][A-Z0-9])(?:\s|$)/,
  start: "PT",
  end: "ER",
  titles: ["TI"],
  year: "PY",
  authors: ["AU", "AF"],
  envelope: ["FN", "VR", "EF"],
};

export const MEDLINE: Dialect = {
  // An en dash counts only in the fifth column, where the hyphen belongs.
  tag: /^([A-Z][A-Z0-9]{1,3})(?:\s{0,2}-|(?<=^.{2}) {2}–|(?<=^.{3}) –)(?:\s|$)/,
  start: "PMID",
  last: "SO",
  titles: ["TI"],
  year: "DP",
  authors: [],
  trailing: /^(?!PMID|OWN|STAT|TI)/,
};

export const ENDNOTE: Dialect = {
  tag: /^[ \t]{0,16}%([!-~])(?:\s|$)/,
  start: "0",
  titles: ["T"],
  year: "D",
  authors: ["A"],
  trailing: /^[UZWG~>+]/,
};
