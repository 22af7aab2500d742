import { fileInputs } from "../../src/features/ingest/file-inputs.js";
import { ingest } from "../../src/features/ingest/ingest.js";
import type { FileOptions, IngestOptions } from "../../src/model/options.js";
import type { Notice } from "../../src/model/reports.js";
import { jsonLines, testFile } from "./folder.js";
import type { TestCris } from "./installation.js";

/** A file's text, or its records. */
type Content = string | readonly object[];

export function load(cris: TestCris, content: Content, options: IngestOptions & FileOptions = {}) {
  return loadAll(cris, [content], options);
}

export async function loadAll(
  { installation }: TestCris,
  contents: readonly Content[],
  options: IngestOptions & FileOptions = {},
) {
  const paths = contents.map((one, at) => testFile(`file${at}`, typeof one === "string" ? one : jsonLines([...one])));
  const notices: Notice[] = [];
  const summary = await ingest(installation, fileInputs(installation, paths, options), {
    ...options,
    onNotice: (notice) => notices.push(notice),
  });
  return { ...summary, run: summary.run as number, notices, messages: notices.map(({ message }) => message) };
}

export async function itemIds(cris: TestCris): Promise<string[]> {
  return (await cris.items()).map(({ id }) => id).sort();
}
