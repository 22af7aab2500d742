import { nameKey } from "../../model/keys.js";
import { matchByName } from "./by-name.js";
import type { Matcher } from "./matcher.js";

/** For a type of the user's own, about which nothing is known: equal names match, and namesakes go to review. */
export function plainMatcher(type: string): Matcher {
  return {
    read: (name) => ({ name }),
    indexKeys: () => [],
    lookupKeys: () => [],
    match: (mention, { known }, taken) => matchByName(mention, known, taken),
    blockKeys: ({ name }) => [nameKey(type, name)],
    compare([oldest, ...others], _, { apart }) {
      if (!oldest) return { joins: [], doubts: [] };
      const namesakes = others.filter((other) => !apart(oldest, other));
      return {
        joins: [],
        doubts: namesakes.map((other) => ({ pair: [oldest, other], score: 0.5, reason: "same name" })),
      };
    },
    isFuller: () => false,
  };
}
