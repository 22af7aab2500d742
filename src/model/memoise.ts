const LONGEST_REMEMBERED = 1000;

/** Remembers the answers of a pure function for recent texts, at most twice `size` of them. */
export function memoise<Answer>(compute: (text: string) => Answer, size: number): (text: string) => Answer {
  // When `recent` is full it becomes `older`, and an answer that is asked for again moves back. This keeps answers in
  // steady use, and a hit costs less than in a least-recently-used list.
  let recent = new Map<string, Answer>();
  let older = new Map<string, Answer>();
  return (text) => {
    const known = recent.get(text);
    if (known !== undefined) return known;
    const answer = older.get(text) ?? compute(text);
    if (text.length > LONGEST_REMEMBERED) return answer;
    if (recent.size >= size) [older, recent] = [recent, new Map()];
    recent.set(text, answer);
    return answer;
  };
}
