import { tidy } from "../../../model/text.js";
import type { Chunks } from "../parsed.js";
import type { Source } from "../source.js";
import { addresses } from "../works/addresses.js";
import { parseMedlineGrant } from "../works/funding.js";
import { personName } from "../works/names.js";
import type { Person } from "../works/people.js";
import type { RawWork } from "../works/raw-work.js";
import { MEDLINE, type Tag } from "./dialects.js";
import { readTagged } from "./read-tagged.js";

export function readMedline(source: Source): Chunks<RawWork> {
  return readTagged(source, MEDLINE, (work, tags) =>
    work.with({
      ...peopleOf(tags),
      funding: work.all("GR").map(parseMedlineGrant),
      dates: [work.text("DP")],
      numbers: work.all("IS", "ISBN"),
    }),
  );
}

/** Identifiers and addresses follow the person they belong to. Until 2013 one address came first: the first author's. */
function peopleOf(tags: readonly Tag[]): { authors: Person[]; editors: Person[] } {
  const authors: Person[] = [];
  const editors: Person[] = [];
  const early: string[] = [];
  let person: Person | undefined;
  for (const [at, [tag, value]] of tags.entries()) {
    if (tag === "AD") (person?.affiliations ?? early).push(...addresses([tidy(value)]));
    else if (tag === "AUID" && person && /^orcid/i.test(value)) person.orcid = value;
    // AU repeats the FAU before it in short form, and is then skipped. So do ED and IR.
    else if (/^(F?(AU|ED|IR)|CN)$/.test(tag) && tags[at - 1]?.[0] !== `F${tag}`) {
      person = { name: tag === "CN" ? tidy(value) : personName(value), affiliations: [] };
      if (tag.endsWith("ED")) editors.push(person);
      else if (!tag.endsWith("IR")) authors.push(person);
    }
  }
  authors[0]?.affiliations.unshift(...early);
  return { authors, editors };
}
