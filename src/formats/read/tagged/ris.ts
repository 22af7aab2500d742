import type { Chunks } from "../parsed.js";
import type { Source } from "../source.js";
import { giveListedAddresses } from "../works/addresses.js";
import { parseFunding } from "../works/funding.js";
import { peopleOnLines } from "../works/people.js";
import { dateInYear, type RawWork } from "../works/raw-work.js";
import { RIS, type Tag } from "./dialects.js";
import { readTagged } from "./read-tagged.js";

/** Scopus has no tag for funding, and writes it among the notes. */
const FUNDING_NOTE = /Funding details: (.*?)(?=; Funding (?:details|text)|$)/gs;

export function readRis(source: Source): Chunks<RawWork> {
  return readTagged(source, RIS, complete);
}

function complete(work: RawWork, tags: readonly Tag[]): RawWork {
  const year = work.text("PY", "Y1");
  const fundingNotes = work.all("N1").flatMap((note) => [...note.matchAll(FUNDING_NOTE)].map(([, list = ""]) => list));
  const authors = peopleOnLines(tags.filter(([name]) => name === "AU" || name === "A1").map(([, value]) => value));
  // Ovid may put the publisher's town in AD, and the authors' address in M1.
  const addressTag = !work.text("AD").includes(",") && /^\D{10,200},.*,/.test(work.text("M1")) ? "M1" : "AD";
  return work.with({
    authors,
    // In a book, A2 is the editor of its series.
    editors: peopleOnLines(work.all("ED", work.text("TY") === "BOOK" ? "A3" : "A2")),
    affiliations: giveListedAddresses(authors, work.all(addressTag)),
    funding: [...work.all("FU"), ...fundingNotes].flatMap(parseFunding),
    dates: [year, work.text("Y1"), dateInYear(year.slice(0, 4), work.text("DA"))],
    numbers: work.all("SN"),
  });
}
