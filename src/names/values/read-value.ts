// The one path that the text of a controlled value takes, whatever brought it:
// repair -> divide -> set aside what is not the name -> recognise what names nobody.
import { memoise } from "../../model/memoise.js";
import { tidy } from "../../model/text.js";
import { readOrganisations } from "./organisations.js";
import type { Part } from "./part.js";
import { readPeople } from "./people.js";
import { repair } from "./repair.js";
import { readJournalTitle, readProjectTitle } from "./titles.js";

type Reader = (text: string) => readonly Part[];

/** A type of the user's own is only repaired, since nothing is known about its names. */
const readOther: Reader = (text) => [{ name: tidy(repair(text)) }];

const READERS: ReadonlyMap<string, Reader> = new Map([
  ["researcher", afterRepair(readPeople, "; ")],
  ["orgunit", afterRepair(readOrganisations, "; ")],
  ["journal", afterRepair(readJournalTitle)],
  ["project", afterRepair(readProjectTitle)],
]);

/** The names in a value of this entity type, in order. There is always at least one part. */
export function readValue(type: string, text: string): readonly Part[] {
  return (READERS.get(type) ?? readOther)(text);
}

/** A stored name as it would be read today. One that would be divided or skipped stays as it is. */
export function currentName(type: string, name: string): string {
  const [only, other] = readValue(type, name);
  return only && !other && !only.skip ? only.name : name;
}

/** `lineBreak` is what HTML's `<br>` stands for. */
function afterRepair(read: Reader, lineBreak = " "): Reader {
  return memoise((text) => read(repair(text.replace(/<br ?\/?>/gi, lineBreak))), 8000);
}
