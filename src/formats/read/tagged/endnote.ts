import type { Chunks } from "../parsed.js";
import type { Source } from "../source.js";
import { giveListedAddresses } from "../works/addresses.js";
import { peopleCalled, peopleOnLines } from "../works/people.js";
import { dateInYear, type RawWork } from "../works/raw-work.js";
import { ENDNOTE } from "./dialects.js";
import { readTagged } from "./read-tagged.js";

export function readEndnote(source: Source): Chunks<RawWork> {
  return readTagged(source, ENDNOTE, complete);
}

function complete(work: RawWork): RawWork {
  // %Q is a translated title to EndNote, but a group author in the older refer format, which has no %0.
  const people = [...peopleOnLines(work.all("A")), ...peopleCalled(work.has("0") ? [] : work.all("Q"))];
  const areEditors = work.text("0") === "Edited Book";
  return work.with({
    authors: areEditors ? [] : people,
    editors: areEditors ? people : peopleOnLines(work.all("E")),
    affiliations: giveListedAddresses(people, work.all("+")),
    dates: [work.text("D"), dateInYear(work.text("D"), work.text("8"))],
    numbers: work.all("@"),
  });
}
