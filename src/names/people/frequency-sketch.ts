// A compact model of how common family names are. It holds no names. Each name leads to a few cells, each cell holds
// the highest level of any name that leads to it, and a name's level is the lowest of its cells. So a name can come out
// too common by chance, but never too rare, which is the safe side for matching. scripts/fit-family-names.mjs makes it.

import { keyHash } from "../../model/keys.js";

const CELLS = 2 ** 19;
const CELLS_PER_NAME = 3;
/** The share of a name at level 0, which is any name that is rarer. Each level doubles it. */
const RAREST = 1e-5;
const HIGHEST_LEVEL = 15;

/** One hexadecimal digit for each cell. */
export function sketchOf(shares: Iterable<readonly [name: string, share: number]>): string {
  const cells = new Uint8Array(CELLS);
  for (const [name, share] of shares) {
    const level = Math.min(Math.round(Math.log2(Math.max(share / RAREST, 1))), HIGHEST_LEVEL);
    for (const cell of cellsOf(name)) cells[cell] = Math.max(cells[cell] ?? 0, level);
  }
  return Array.from(cells, (level) => level.toString(16)).join("");
}

export function shareIn(sketch: string, name: string): number {
  return RAREST * 2 ** Math.min(...cellsOf(name).map((cell) => Number.parseInt(sketch.charAt(cell), 16)));
}

function cellsOf(name: string): number[] {
  const hash = keyHash(name);
  const [start, step] = [hash % CELLS, Math.floor(hash / 2 ** 32)];
  return Array.from({ length: CELLS_PER_NAME }, (_, at) => (start + at * step) % CELLS);
}
