import { text } from "node:stream/consumers";
import { withInputFile } from "../../formats/read/input-file.js";
import { inspect } from "../../formats/read/source.js";
import { decodeFile } from "../../formats/read/text/decode.js";
import { checkEncoding } from "../../formats/read/text/encoding.js";
import { InputError } from "../../model/errors.js";

/** A reply is parsed whole, and XML in a memory that ends at 2 GiB. */
const LARGEST_MIB = 128;

/** The text of a file that holds a source's reply, or of standard input for `-`. */
export async function readSavedReply(path: string, encoding?: string): Promise<string> {
  if (encoding !== undefined) await checkEncoding(encoding);
  return withInputFile(path, async (file) => {
    if (file.size > LARGEST_MIB * 2 ** 20) throw new InputError(`a saved reply may have ${LARGEST_MIB} MiB at most`);
    return text(decodeFile(await inspect(file, encoding)));
  });
}
