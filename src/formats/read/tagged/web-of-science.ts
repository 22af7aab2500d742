import type { Chunks } from "../parsed.js";
import type { Source } from "../source.js";
import { giveBracketedAddresses, giveNamedAddresses } from "../works/addresses.js";
import { parseFunding } from "../works/funding.js";
import { addIdentifiers, peopleCalled, peopleOnLines } from "../works/people.js";
import { dateInYear, type RawWork } from "../works/raw-work.js";
import { WEB_OF_SCIENCE } from "./dialects.js";
import { readTagged } from "./read-tagged.js";

export function readWebOfScience(source: Source): Chunks<RawWork> {
  return readTagged(source, WEB_OF_SCIENCE, complete);
}

function complete(work: RawWork): RawWork {
  const unwrapped = (tag: string): string => work.all(tag).join(";").replaceAll("\n", " ");
  const authors = peopleOnLines(work.preferred("AF", "AU", "BF", "BA"));
  addIdentifiers(authors, "orcid", unwrapped("OI"));
  addIdentifiers(authors, "researcherid", unwrapped("RI"));
  // An address ends with a full stop; some of the databases wrap it.
  const places = work.all("C1").flatMap((text) => text.split(/(?<=\.)\n/).map((one) => one.replaceAll("\n", " ")));
  const affiliations = places.some((place) => place.startsWith("["))
    ? giveBracketedAddresses(authors, places.join("\n"))
    : giveNamedAddresses(authors, places);
  return work.with({
    authors: [...authors, ...peopleCalled(work.all("CA").flatMap((groups) => groups.split("\n")))],
    editors: peopleOnLines(work.preferred("BE", "ED")),
    affiliations,
    funding: parseFunding(unwrapped("FU")),
    // An article in early access may have no year of publication yet.
    dates: work.has("PY")
      ? [work.text("PY"), dateInYear(work.text("PY"), work.text("PD"))]
      : [dateInYear("", work.text("PD")), work.text("EA"), work.text("EY")],
    numbers: work.all("SN", "EI", "BN"),
  });
}
