import { closeInputFile, type InputFile, openInputFile } from "../../formats/read/input-file.js";
import { inspect } from "../../formats/read/source.js";
import { decodeFile } from "../../formats/read/text/decode.js";
import { checkEncoding } from "../../formats/read/text/encoding.js";
import { InputError } from "../../model/errors.js";

/** A reply is parsed whole, and XML in a memory that ends at 2 GiB. */
const LARGEST_MIB = 128;

/** The text of a file that holds a source's reply, or of standard input for `-`. */
export async function readSavedReply(path: string, encoding?: string): Promise<string> {
  if (encoding !== undefined) await checkEncoding(encoding);
  let file: InputFile | undefined;
  try {
    file = await openInputFile(path);
    if (file.size > LARGEST_MIB * 2 ** 20) throw new InputError(`a saved reply may have ${LARGEST_MIB} MiB at most`);
    let text = "";
    for await (const chunk of decodeFile(await inspect(file, encoding))) text += chunk;
    return text;
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    throw new InputError([{ at: path === "-" ? "standard input" : path, message: cause.message }], { cause });
  } finally {
    if (file) await closeInputFile(file);
  }
}
