import { remembered } from "../../model/collections.js";
import { keyHash } from "../../model/keys.js";
import { leadingName } from "./authors.js";
import type { Copy } from "./copy.js";

/**
 * Raise it whenever keys or verdicts would come out differently, also through a table in data/works. Every installation
 * then groups its items again by itself.
 */
export const WORK_MATCHER_VERSION = 1;

/** A key that more items share is passed over, since it tells too little to be worth comparing them all. */
export const MOST_PER_KEY = 50;

/** So many letters from each end of a title make a key, so that a slip or a subtitle spoils only one of the two. */
const END_LETTERS = 20;

const made = new WeakMap<Copy, readonly number[]>();

/** Two items are compared only if they share a key. */
export function keysOf(copy: Copy): readonly number[] {
  return remembered(made, copy, () => makeKeys(copy));
}

function makeKeys({ identifiers, title, authors, year, place }: Copy): number[] {
  const keys = Object.entries(identifiers).map(([scheme, id]) => `${scheme}:${id}`);
  const author = leadingName(authors);
  for (const { letters } of title.wordings) {
    // The ends of a title in a long series are crowded keys, and so is the whole of "Editorial".
    keys.push(`=${letters} ${author} ${title.weight < 2 ? year : ""}`, `<${letters.slice(0, END_LETTERS)}`);
    if (letters.length > END_LETTERS) keys.push(`>${letters.slice(-END_LETTERS)}`);
  }
  if (place.firstPage && author) keys.push(`@${author} ${place.volume || year} ${place.firstPage}`);
  return [...new Set(keys.map(keyHash))];
}
