// Looking for a person in a text that cannot be read as one name, such as "Quill A, Moss I".

import { foldWords } from "../../../model/text.js";
import { withoutUmlautSpelling } from "../../../names/people/fit.js";
import { type NameForm, parseName } from "../../../names/people/name.js";

/** Folded as the words of a parsed name are. */
export function nameWords(text: string): string[] {
  return foldWords(text.replace(/['’ʼ]/g, "")).map(withoutUmlautSpelling);
}

/** Whether the text has the person's family name and first initial. */
export function mentions(text: string, person: string): boolean {
  const words = nameWords(text);
  const isThere = ({ family, given: [first = ""] }: NameForm): boolean =>
    family.some((word) => words.includes(withoutUmlautSpelling(word))) &&
    words.some((word) => word.startsWith(first.charAt(0)));
  return parseName(person).forms.some(isThere);
}
