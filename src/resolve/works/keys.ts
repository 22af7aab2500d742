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

/** So many letters from each end of a title make a key with the first author, so that a slip or a subtitle spoils only one of the two. */
const END_LETTERS = 12;

/** Of the first author's name, whose end is often spelt differently. */
const NAME_LETTERS = 4;

const made = new WeakMap<Copy, readonly number[]>();

/** Two items are compared only if they share a key. */
export function keysOf(copy: Copy): readonly number[] {
  return remembered(made, copy, () => makeKeys(copy));
}

function makeKeys({ identifiers, title, authors, year, place }: Copy): number[] {
  const keys = Object.entries(identifiers).map(([scheme, id]) => `${scheme}:${id}`);
  const author = leadingName(authors).slice(0, NAME_LETTERS);
  for (const { letters } of title.wordings) {
    // A stock title such as "Editorial" is too common to be a key by itself.
    if (title.weight < 2) keys.push(`=${letters} ${author} ${year}`);
    else
      keys.push(
        `=${letters}`,
        `<${author} ${letters.slice(0, END_LETTERS)}`,
        `>${author} ${letters.slice(-END_LETTERS)}`,
      );
  }
  if (place.firstPage && author) keys.push(`@${author} ${place.volume || year} ${place.firstPage}`);
  return [...new Set(keys.map(keyHash))];
}
