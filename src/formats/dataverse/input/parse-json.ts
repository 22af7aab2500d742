import { printParseErrorCode, visit } from "jsonc-parser";
import { type Fault, InputError } from "../../../model/errors.js";
import { MAX_DEPTH } from "../../../model/limits.js";
import { storableJson, TOO_DEEP } from "../../../model/storable.js";
import { kindOf } from "../../../model/untrusted.js";

const NESTED_TOO_DEEPLY = `the JSON is nested more than ${MAX_DEPTH} levels deep`;
const NUMBER = /(?<=[:,[\s])-?\d[\d.e+-]*(?=[,\]}\s])/gi;

/** Parses an object or a list. Throws an `InputError` whose fault is at a line and a column. */
export function parseJson(text: string): object {
  let data: unknown;
  try {
    data = storableJson(JSON.parse(text));
  } catch (cause) {
    throw new InputError([firstFault(text)], { cause });
  }
  if (data === TOO_DEEP) throw new InputError(NESTED_TOO_DEEPLY);
  if (typeof data !== "object" || data === null) throw new InputError(`expected a JSON object, not ${kindOf(data)}`);
  return data;
}

/** The same, but a number that would not print as it was written, such as the version 1.10, is kept as its text. */
export function parseJsonAsWritten(text: string): object {
  const data = parseJson(text);
  // This search also looks inside strings, but spares most documents the slower walk.
  if (!text.match(NUMBER)?.some(changes)) return data;
  let quoted = "";
  let end = 0;
  visit(text, {
    onLiteralValue(value, offset, length) {
      const written = text.slice(offset, offset + length);
      if (typeof value !== "number" || !changes(written)) return;
      quoted += `${text.slice(end, offset)}"${written}"`;
      end = offset + length;
    },
  });
  return end === 0 ? data : parseJson(quoted + text.slice(end));
}

function changes(number: string): boolean {
  return String(Number(number)) !== number;
}

/** Finds the line and column of the first fault, which JSON.parse often does not report. */
function firstFault(text: string): Fault {
  let depth = 0;
  const refuse = (message: string, line: number, column: number): never => {
    throw new InputError([{ at: `line ${line + 1}, column ${column + 1}`, message }]);
  };
  const enter = (_offset: number, _length: number, line: number, column: number): void => {
    if (++depth > MAX_DEPTH) refuse(NESTED_TOO_DEEPLY, line, column);
  };
  const leave = (): void => void depth--;
  try {
    visit(
      text,
      {
        onObjectBegin: enter,
        onArrayBegin: enter,
        onObjectEnd: leave,
        onArrayEnd: leave,
        onError(code, _offset, _length, line, column) {
          const words = printParseErrorCode(code).replace(/(?<=.)(?=[A-Z])/g, " ");
          refuse(`not valid JSON: ${words.toLowerCase()}`, line, column);
        },
      },
      { disallowComments: true },
    );
  } catch (error) {
    if (error instanceof InputError && error.faults[0]) return error.faults[0];
    throw error;
  }
  return { at: "", message: "not valid JSON" };
}
