import { type Command, Option } from "commander";
import { InputError, isSourceError } from "../../model/errors.js";
import type { FileOptions } from "../../model/options.js";
import { writeJsonLines } from "../common/commands/output.js";
import { onNotice } from "../common/commands/records.js";
import { openImports, requireSource } from "./open-sources.js";

interface Options extends FileOptions {
  readonly source?: string;
}

export function addParseCommand(program: Command): void {
  const source = new Option("--source <source>", "read the file as a saved reply of this online source");
  program
    .command("parse")
    .description("print the import records in a bibliographic file or a source's saved reply, as JSON Lines")
    .argument("<file>", "- is standard input")
    .addOption(source.conflicts(["format", "valueSeparator"]))
    .option("--format <format>", "the file's format (default: recognised by content)")
    .option("--encoding <encoding>", "the file's encoding (default: recognised by content)")
    .option("--value-separator <text>", "what separates the values in a table's cell (default: ||)")
    .action((file: string, { source, ...options }: Options) =>
      source === undefined ? parseFile(file, options) : parseReply(file, source, options),
    );
}

async function parseFile(file: string, options: FileOptions): Promise<void> {
  const { mappings } = await openImports();
  const { readImportRecords } = await import("../../formats/read/import-records.js");
  for await (const results of readImportRecords(file, { ...options, mappings })) {
    await writeJsonLines(results.flatMap((result) => (result.kind === "record" ? result.record : [])));
    for (const result of results) {
      if (result.kind === "rejected") process.exitCode = 1;
      if (result.kind !== "record") onNotice({ ...result, file });
    }
  }
}

async function parseReply(file: string, source: string, { encoding }: FileOptions): Promise<void> {
  const imports = await openImports();
  await requireSource(imports, source);
  const { readSavedReply } = await import("./saved-reply.js");
  const records = await imports.parse(source, await readSavedReply(file, encoding)).catch((cause: unknown) => {
    throw isSourceError(cause) ? new InputError([{ at: file, message: cause.message }], { cause }) : cause;
  });
  return writeJsonLines(records);
}
