// The brackets of a broken record cannot be trusted, so these patterns find the next record by the layout.

const FIRST_NAME = /\{\s*"([\w@]{1,40})"/y;

/**
 * Finds the next top-level record. In JSON Lines that is the next line. Otherwise it is the next line that is indented
 * no deeper and does not look like part of the broken record.
 */
export function nextDocument(indent: number, lineByLine: boolean): RegExp {
  return lineByLine ? /\n/g : new RegExp(String.raw`\n[ \t]{0,${indent}}[^\s"}\],]`, "g");
}

/**
 * Finds the next element of an array: an object that is indented no deeper, or the end of the array. Within one line,
 * an element is recognised by beginning with the same member as its neighbours.
 */
export function nextElement(indent: number, names: ReadonlySet<string>): RegExp {
  const starts = [String.raw`\n[ \t]{0,${indent}}\{`];
  if (names.size > 0) starts.push(String.raw`,\s{0,200}\{\s{0,200}"(?:${[...names].join("|")})"`);
  if (indent > 0) starts.push(String.raw`\n[ \t]{0,${indent - 1}}\]`);
  return new RegExp(starts.join("|"), "g");
}

/** The name of the first member of the object at `at`. */
export function firstName(text: string, at: number): string | undefined {
  FIRST_NAME.lastIndex = at;
  return FIRST_NAME.exec(text)?.[1];
}
