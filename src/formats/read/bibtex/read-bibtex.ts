import { type Chunks, mapRecords } from "../parsed.js";
import { type Source, unobserved } from "../source.js";
import { decodeFile } from "../text/decode.js";
import { parseChunks } from "../text/parse-chunks.js";
import { giveNamedAddresses } from "../works/addresses.js";
import { parseFunding } from "../works/funding.js";
import { addIdentifiers, peopleCalled } from "../works/people.js";
import { dateInYear, RawWork } from "../works/raw-work.js";
import { withInheritedFields } from "./crossref.js";
import { type Entry, EntryParser } from "./entry-parser.js";
import { decodeLatex, decodeVerbatim } from "./latex.js";
import { parseNames } from "./names.js";

const NAME_LISTS: ReadonlySet<string> = new Set(["author", "editor", "translator", "bookauthor"]);
const VERBATIM: ReadonlySet<string> = new Set(["url", "doi", "eprint", "file", "isbn", "issn", "date"]);
/** Web of Science puts each value of these on a line of its own, and may repeat the addresses without a break. */
const LINE_LISTS: ReadonlyMap<string, RegExp> = new Map([
  ["affiliation", /(?<=\.)[^\S\n]*\n|(?<=\p{L}{3}\.)(?=\p{Lu}[^,;.]{1,40},\s)/u],
  ["orcid-numbers", /\n/],
  ["researcherid-numbers", /\n/],
]);

export function readBibtex(source: Source): Chunks<RawWork> {
  const entries = (from: Source): Chunks<Entry> => parseChunks(decodeFile(from), new EntryParser());
  return mapRecords(
    withInheritedFields(entries(source), () => entries(unobserved(source))),
    toWork,
  );
}

function toWork({ type, key, fields }: Entry): RawWork {
  const work = new RawWork();
  work.add("_type", type);
  work.add("_key", key);
  for (const [name, latex] of fields) for (const value of decode(name, latex)) work.add(name, value);

  const authors = peopleCalled(work.all("author"));
  addIdentifiers(authors, "orcid", work.all("orcid-numbers").join(";"));
  addIdentifiers(authors, "researcherid", work.all("researcherid-numbers").join(";"));
  const year = work.text("year");
  return work.with({
    authors,
    editors: peopleCalled(work.all("editor")),
    affiliations: giveNamedAddresses(authors, work.preferred("affiliation", "affiliations")),
    funding: work.all("funding_details", "funding-acknowledgement").flatMap(parseFunding),
    dates: [work.text("date"), year, dateInYear(year, work.all("month", "day").join(" "))],
    numbers: work.all("issn", "eissn", "isbn"),
  });
}

function decode(name: string, latex: string): string[] {
  if (NAME_LISTS.has(name)) return parseNames(latex);
  if (VERBATIM.has(name)) return [decodeVerbatim(latex)];
  const separator = LINE_LISTS.get(name);
  return separator ? latex.split(separator).map(decodeLatex) : [decodeLatex(latex)];
}
