import { SaxesParser } from "saxes";
import { InputError } from "../../../model/errors.js";
import { type Chunks, mapRecords } from "../parsed.js";
import type { Source } from "../source.js";
import { decodeFile } from "../text/decode.js";
import { parseChunks } from "../text/parse-chunks.js";
import { giveListedAddresses } from "../works/addresses.js";
import { personName } from "../works/names.js";
import { type Person, peopleCalled } from "../works/people.js";
import { dateInYear, RawWork } from "../works/raw-work.js";
import { ElementParser } from "./element-parser.js";

/** EndNote passes on whatever was pasted into it, although XML forbids these characters. */
const CONTROLS = /(?![\t\n\x7f-\x9f])\p{Cc}|&#x0*(?:1[\da-f]|[1-8bcef]);/giu;

export function readEndnoteXml(source: Source): Chunks<RawWork> {
  return mapRecords(parseChunks(decodeFile(source), new ElementParser("records", ["record"])), (xml) => {
    const work = flatten(xml);
    const year = work.text("dates/year");
    const listed = (role: string): Person[] => peopleCalled(work.all(`contributors/${role}/author`).map(personName));
    const [first, second] = [listed("authors"), listed("secondary-authors")];
    const isEdited = work.text("ref-type/@name") === "Edited Book";
    return work.with({
      authors: isEdited ? [] : first,
      editors: isEdited ? first : second,
      affiliations: giveListedAddresses(first, work.all("auth-address")),
      dates: [year, dateInYear(year, work.text("dates/pub-dates/date"))],
      numbers: work.all("isbn", "issn"),
    });
  });
}

/** Each element's text under its path, such as `titles/title`. The `style` runs within it are joined. */
function flatten(xml: string): RawWork {
  const work = new RawWork();
  const paths: string[] = [];
  let text = "";
  const parser = new SaxesParser({ xmlns: false, position: false });
  parser.on("opentag", ({ name, attributes }) => {
    if (name === "style") return;
    paths.push(paths.length > 1 ? `${paths.at(-1)}/${name}` : name);
    if (name === "ref-type") work.add("ref-type/@name", attributes.name ?? "");
    text = "";
  });
  parser.on("closetag", ({ name }) => {
    if (name === "style") return;
    // EndNote divides values with a carriage return. An indented line is only wrapped.
    work.add(
      paths.pop() ?? "",
      text
        .replace(/\n[ \t]+/g, " ")
        .replaceAll("\r", "\n")
        .trim(),
    );
    text = "";
  });
  parser.on("text", (part) => {
    // Indentation between two runs is not a space in the text.
    if (!part.startsWith("\n") || part.trim() !== "") text += part;
  });
  parser.on("cdata", (part) => {
    text += part;
  });
  parser.on("error", ({ message }) => {
    throw new InputError([{ at: `line ${parser.line}`, message: `not well-formed XML: ${message}` }]);
  });
  parser.write(xml.replace(CONTROLS, " ")).close();
  return work;
}
