import { personNamesClash } from "../../names/people/clash.js";
import { isFullerName } from "../../names/people/compare.js";
import { written } from "../../names/people/written-name.js";
import type { Matcher } from "../matching/matcher.js";
import { writeClues } from "./clues.js";
import { matchResearcher } from "./first-pass.js";
import { compareResearchers } from "./second-pass.js";

export const researcherMatcher: Matcher = {
  read(value, context, policy) {
    // `written` is memoised, so equal names share one string, which makes later look-ups in maps faster.
    const { text: name } = written(value);
    return policy.match === "evidence" ? { name, clues: writeClues(context, policy) } : { name };
  },
  indexKeys: ({ name }) => written(name).keys.index,
  lookupKeys: ({ name }) => written(name).keys.lookup,
  match: matchResearcher,
  blockKeys: ({ name }) => written(name).keys.blocks,
  compare: compareResearchers,
  isFuller: isFullerName,
  namesFit: (one, other) => written(one).fitWith(other) !== null,
  namesClash: personNamesClash,
};
