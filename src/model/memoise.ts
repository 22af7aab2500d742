import { Recent } from "./recent.js";

const LONGEST_REMEMBERED = 1000;

/** Remembers the answers of a pure function for recent texts, at most twice `size` of them. */
export function memoise<Answer>(compute: (text: string) => Answer, size: number): (text: string) => Answer {
  const answers = new Recent<string, Answer>(size);
  return (text) => {
    const known = answers.get(text);
    if (known !== undefined) return known;
    const answer = compute(text);
    if (text.length <= LONGEST_REMEMBERED) answers.set(text, answer);
    return answer;
  };
}
