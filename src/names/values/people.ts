// Reads the value of a person's field.
import { foldWords, splitTrimmed, tidy } from "../../model/text.js";
import { whyNoName } from "../people/values.js";
import { dividePeople } from "./divide-people.js";
import { MarkedText, withoutMarks } from "./marks.js";
import type { Part } from "./part.js";
import { mayHaveAside, withoutAsides } from "./person-asides.js";
import { isWholeName } from "./person-shapes.js";
import { wording } from "./wording.js";

const SCHEMES = ["orcid", "isni", "scopus", "researcherid"];
const UNSURE = "the text may name several people, or a person and a place, and cannot be divided for sure";
const OTHERS = "the text stands for further people, and names none";

const AND_OTHERS = new RegExp(
  String.raw`(?<=\S)[ ,;]+[([]?(${wording("and others")}|(?:and|\+) ?\d+ (?:others|more)(?: authors)?|\.\.\.|…)\.?[)\]]?$`,
  "u",
);
const ROLE_BEFORE = new RegExp(`^${wording("role before")}:? (?=\\p{L}+\\.?,? )`, "iu");
/** "Quill, Ada B.", "van Tarn-Moss, P." and "Ada Quill" have room for no second person. */
const WORD = String.raw`\p{Lu}[\p{L}'’-]*`;
const ONE_NAME = new RegExp(
  String.raw`^(?:(?:van |von |de |der |da )*${WORD}, ${WORD}(?:(?:\.-?|\.? )${WORD}){0,3}\.?|${WORD}(?:\.? ${WORD}){1,2})$`,
  "u",
);

export function readPeople(text: string): Part[] {
  // Nearly every value takes this short way.
  if (ONE_NAME.test(text) && !mayHaveAside(text)) return [{ name: text, skip: whyNoName(text) }];

  const lines = splitTrimmed(text, "\n");
  const whole = tidy(text);
  const marked = new MarkedText(lines.every((line) => /\p{L}, \p{L}/u.test(line)) ? lines.join("; ") : whole, SCHEMES);
  const listed = withoutOthers(marked.text);
  const parts = dividePeople(listed.replace(ROLE_BEFORE, "")).map(({ text: piece, isUnsure }): Part => {
    const { name: written, identifiers } = marked.take(piece);
    const name = withoutAsides(written);
    if (name === "") return { name: whole, skip: whyNoName(whole) ?? "the value holds no name" };
    const skip = whyNoName(name) ?? (isUnsure ? UNSURE : undefined);
    // Two identifiers of one scheme cannot both be this person's.
    const own = identifiers.filter(({ scheme, id }) =>
      identifiers.every((one) => one.scheme !== scheme || one.id === id),
    );
    return { name, identifiers: own, skip };
  });
  if (listed === marked.text) return parts;
  const isSurname = parts.length === 1 && foldWords(withoutMarks(listed)).length === 1 && !isWholeName(listed);
  if (isSurname) return [{ name: whole, skip: "the value names several people" }];
  return [...parts, { name: AND_OTHERS.exec(marked.text)?.[1] ?? "", skip: OTHERS }];
}

/** A list of names without the "et al." that ends it. */
export function withoutOthers(text: string): string {
  return text.replace(AND_OTHERS, "");
}

/**
 * For readers that turn "Ada Quill" into "Quill, Ada": turns only the name, and keeps what follows it. A text that
 * names several people stays as it is, to be divided when it is linked.
 */
export function turningName(text: string, turn: (name: string) => string): string {
  if (!/[([,;|/*†&@]| \p{Ll}|\p{Lu}.?\p{Lu}\.?$| \p{Pd} /u.test(text)) return turn(text);
  const [{ name } = { name: text }, other] = readPeople(text);
  if (other) return text;
  const end = text.indexOf(name) + name.length;
  if (!text.includes(name) || end === text.length || text[end] === ",") return turn(text);
  return withAside(turn(text.slice(0, end)), text.slice(end).trim());
}

/** Puts back what followed a name that has been turned. Without a comma, "PhD" would pass for one more given name. */
export function withAside(name: string, aside: string): string {
  return tidy(name + (/^\p{L}/u.test(aside) ? ", " : aside.startsWith(";") ? "" : " ") + aside);
}
