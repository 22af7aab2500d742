import { fileInputs } from "../../src/features/ingest/file-inputs.js";
import { ingest } from "../../src/features/ingest/ingest.js";
import { testFile } from "./folder.js";
import type { TestCris } from "./installation.js";

/** Loads a list of entities, given as the lines of a CSV file. */
export async function loadList({ installation }: TestCris, entities: string, lines: readonly string[], more = {}) {
  const notices = [];
  const options = { entities, onNotice: (notice) => notices.push(notice), ...more };
  const inputs = fileInputs(installation, [testFile("list.csv", lines.join("\r\n"))], options);
  return { ...(await ingest(installation, inputs, options)), notices };
}
