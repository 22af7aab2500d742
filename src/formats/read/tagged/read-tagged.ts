import { type Chunks, mapRecords } from "../parsed.js";
import type { Source } from "../source.js";
import { decodeFile } from "../text/decode.js";
import { parseChunks } from "../text/parse-chunks.js";
import { RawWork } from "../works/raw-work.js";
import type { Dialect, Tag } from "./dialects.js";
import { TaggedParser } from "./tagged-parser.js";

/** The records of a file, by tag. `complete` adds what its format needs worked out. */
export function readTagged(
  source: Source,
  dialect: Dialect,
  complete: (work: RawWork, tags: readonly Tag[]) => RawWork,
): Chunks<RawWork> {
  return mapRecords(parseChunks(decodeFile(source), new TaggedParser(dialect)), (tags) => {
    const work = new RawWork();
    // Text that was copied from a web page has no-break spaces, which would hide labels such as "Funding details".
    for (const [name, value] of tags) work.add(name, value.replaceAll("\u00a0", " "));
    return complete(work, tags);
  });
}
