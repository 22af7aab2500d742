export const COMMA = /[{}]|(?<!\\),/g;

/** `marks` matches braces and the separator. */
export function splitOutsideBraces(latex: string, marks: RegExp): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  marks.lastIndex = 0;
  for (let found = marks.exec(latex); found; found = marks.exec(latex)) {
    if (found[0] === "{") depth++;
    else if (found[0] === "}") depth--;
    else if (depth <= 0) {
      parts.push(latex.slice(start, found.index).trim());
      start = marks.lastIndex;
    }
  }
  parts.push(latex.slice(start).trim());
  return parts.filter(Boolean);
}
