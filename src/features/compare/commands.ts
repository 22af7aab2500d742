import { type FileHandle, open, stat } from "node:fs/promises";
import type { Command } from "commander";
import { ConfigError, messageOf } from "../../model/errors.js";
import type { FileOptions } from "../../model/options.js";
import type { Notice } from "../../model/reports.js";
import { counted } from "../../model/text.js";
import { type ComparedRecord, MISSING_FORMATS } from "../../model/work.js";
import { type Line, warn, writeJsonLines, writeLines } from "../common/commands/output.js";
import { onNotice } from "../common/commands/records.js";
import { withWorks } from "../works/commands.js";

interface Options extends Pick<FileOptions, "format" | "encoding"> {
  readonly missing?: string;
  readonly json?: boolean;
}

export function addCompareCommand(program: Command): void {
  program
    .command("compare")
    .description("say which records of a bibliographic file are held, probably held or lacking; stores nothing")
    .argument("<file>", "an export of Scopus, Web of Science, PubMed or the like; - is standard input")
    .option("--missing <file>", "write the lacking records to this .jsonl, .ris or .bib file")
    .option("--format <format>", "the file's format (default: recognised by content)")
    .option("--encoding <encoding>", "the file's encoding (default: recognised by content)")
    .option("--json", "print JSON Lines")
    .action(compare);
}

async function compare(file: string, { missing, json, ...options }: Options): Promise<void> {
  const format = MISSING_FORMATS.find((extension) => missing?.toLowerCase().endsWith(`.${extension}`));
  if (missing !== undefined && !format) throw new ConfigError("--missing: the name must end in .jsonl, .ris or .bib.");
  if (missing !== undefined) await refuseToOverwrite(file, missing);
  const counts = { held: 0, probable: 0, lacking: 0 };
  const report = (notice: Notice): void => {
    if (notice.kind === "rejected") process.exitCode = 1;
    onNotice(notice);
  };
  let target: FileHandle | undefined;
  await withWorks(async (installation, signal) => {
    const { compareFile } = await import("./compare.js");
    const { missingRecords } = await import("./missing.js");
    for await (const batch of compareFile(installation, file, { ...options, onNotice: report, signal })) {
      // Opened only now, so that a file which cannot be read leaves an earlier result alone.
      if (missing !== undefined) target ??= await create(missing);
      if (format) await target?.appendFile(missingRecords(batch, format));
      for (const { status } of batch) counts[status]++;
      const records = batch.map(({ item: _item, ...record }) => record);
      await (json ? writeJsonLines(records) : writeLines(records.flatMap(recordLines)));
    }
  }).finally(() => target?.close());

  const { held, probable, lacking } = counts;
  warn(`${counted(held + probable + lacking, "record")}: ${held} held, ${probable} probably held, ${lacking} lacking.`);
  if (lacking === 0) return;
  warn(target ? `The lacking ones are in ${missing}.` : "--missing FILE writes the lacking ones to a file to import.");
}

function recordLines({ status, title, year, doi, work, reason }: ComparedRecord): Line[] {
  const facts = [title ?? "Untitled", year && `(${year})`, doi].filter(Boolean).join(" ");
  return [`${status.padEnd(8)}  ${facts}`, status === "probable" && `${"".padEnd(10)}work ${work}: ${reason}`];
}

async function refuseToOverwrite(file: string, missing: string): Promise<void> {
  const [read, written] = await Promise.all([file, missing].map((path) => stat(path).catch(() => undefined)));
  if (read && read.ino === written?.ino && read.dev === written.dev)
    throw new ConfigError("--missing names the file that is compared, and would overwrite it. Give another name.");
}

function create(path: string): Promise<FileHandle> {
  return open(path, "w").catch((cause: unknown) => {
    throw new ConfigError(`--missing: ${path} cannot be written: ${messageOf(cause)}`);
  });
}
