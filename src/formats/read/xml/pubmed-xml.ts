import { type Chunks, mapRecords } from "../parsed.js";
import type { Source } from "../source.js";
import { decodeFile } from "../text/decode.js";
import { parseChunks } from "../text/parse-chunks.js";
import { ElementParser } from "./element-parser.js";

/** A file may leave these to its root element or to its DTD. */
const NAMESPACES = 'xmlns:mml="http://www.w3.org/1998/Math/MathML" xmlns:xlink="http://www.w3.org/1999/xlink"';

/** Each article as a document of its own, in the form of the service's reply. */
export function readPubmedXml(source: Source): Chunks<string> {
  const parser = new ElementParser("PubmedArticleSet", ["PubmedArticle", "PubmedBookArticle"]);
  return mapRecords(
    parseChunks(decodeFile(source), parser),
    (article) => `<PubmedArticleSet ${NAMESPACES}>${article}</PubmedArticleSet>`,
  );
}
