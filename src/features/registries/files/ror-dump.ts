import { JsonParser } from "../../../formats/read/json/json-parser.js";
import { decodeFile } from "../../../formats/read/text/decode.js";
import { parseChunks } from "../../../formats/read/text/parse-chunks.js";
import { messageOf } from "../../../model/errors.js";
import { rorRecordOf } from "../../../resolve/ror/record.js";
import { faultAt, type ListFormat } from "./list.js";

/** ROR's data dump: one JSON array of records. */
export const rorDump: ListFormat = {
  list: "ror",
  recognises: ({ head }) => /^\s*[[{]/.test(head),
  async *read(source) {
    let count = 0;
    for await (const results of parseChunks(decodeFile(source), new JsonParser([]))) {
      yield results.map((result) => {
        if (result.kind !== "record") throw faultAt(result.line, result.message);
        count++;
        try {
          return rorRecordOf(result.record);
        } catch (error) {
          throw faultAt(result.line, `record ${count} is ${messageOf(error)}`);
        }
      });
    }
  },
};
