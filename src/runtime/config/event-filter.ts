import { EVENT_TYPES, type EventType } from "../../model/item.js";
import { quote } from "../../model/untrusted.js";
import { nearest } from "./nearest.js";

const OBJECTS = ["Item", "Bitstream", "Bundle", "Collection", "Community", "Site", "Group", "EPerson", "LDN_Message"];

/**
 * The types of item event that pass a DSpace filter: clauses joined by `:`, each `<objects>+<events>`, with `|`
 * between the words of a side. DSpace drops a bad word; here it is refused, as a typo would lose events unnoticed.
 */
export function parseEventFilter(filter: string, refuse: (message: string) => void): ReadonlySet<EventType> {
  const faults: string[] = [];
  const types = new Set<EventType>();
  for (const clause of filter.split(":")) {
    const [objects, events, ...rest] = clause.split("+");
    if (!objects || !events || rest.length > 0) {
      faults.push(`${quote(clause.trim())} must have the form <objects>+<events>, such as Item+Install|Modify`);
      continue;
    }
    const aboutItems = readSide(objects, OBJECTS, "object", faults).includes("Item");
    for (const type of readSide(events, EVENT_TYPES, "event type", faults)) if (aboutItems) types.add(type);
  }
  if (faults.length === 0 && types.size === 0) faults.push("lets no event pass: no clause is about Item");
  for (const fault of faults) refuse(fault);
  return types;
}

function readSide<Word extends string>(side: string, words: readonly Word[], kind: string, faults: string[]): Word[] {
  return side.split("|").flatMap((given) => {
    const folded = given.trim().toLowerCase();
    const matches = words.filter((word) => folded === "*" || folded === "all" || folded === word.toLowerCase());
    if (matches.length === 0) {
      faults.push(`unknown ${kind} ${quote(given.trim())}; the nearest valid one is "${nearest(folded, words)}"`);
    }
    return matches;
  });
}
