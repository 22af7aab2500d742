import { closest } from "fastest-levenshtein";

/** The candidate most like a misspelt word, whatever its letter case. There must be at least one. */
export function nearest(word: string, candidates: readonly string[]): string {
  const folded = candidates.map((candidate) => candidate.toLowerCase());
  return candidates[folded.indexOf(closest(word.toLowerCase(), folded))] as string;
}
