import { open } from "node:fs/promises";
import type { Command } from "commander";
import { ConfigError, InputError, messageOf } from "../../model/errors.js";
import { counted } from "../../model/text.js";
import { readEnvironment } from "../../runtime/config/environment.js";
import type { BackupSummary } from "../../store/backup/format.js";
import { interruption } from "../common/commands/interrupt.js";
import { OutputClosed, warn, write, writeLines } from "../common/commands/output.js";

export function addBackupCommands(program: Command): void {
  program
    .command("backup")
    .description("write all data to one file, as it stands at one moment; the service may be running")
    .argument("[file]", "where to write it; - is standard output", "-")
    .action(backUpTo);
  program
    .command("restore")
    .description("load a backup into a database that holds no data")
    .argument("<file>", "the backup; - is standard input")
    .action(restoreFrom);
}

async function backUpTo(file: string): Promise<void> {
  if (file === "-" && process.stdout.isTTY) throw new ConfigError("Name a file, or redirect standard output to one.");
  const { backUp } = await import("./backup.js");
  const { rows, tables, registries } = await interruptible("No backup was made.", (signal) =>
    backUp(readEnvironment(), file === "-" ? toStandardOutput : file, signal),
  );
  const done = `Backed up ${counted(rows, "row")} of ${counted(tables, "table")}`;
  if (file === "-") warn([`${done}.`, ...releaseLines(registries)].join("\n"));
  else await writeLines([`${done} to ${file}.`, ...releaseLines(registries)]);
}

async function toStandardOutput(chunks: AsyncIterable<Buffer>): Promise<void> {
  try {
    for await (const chunk of chunks) await write(chunk);
  } catch (error) {
    // Other commands end quietly when their reader closes the pipe. Half a backup is useless, so this one fails.
    throw error instanceof OutputClosed ? new Error("The output was closed before the backup was complete.") : error;
  }
}

async function restoreFrom(file: string): Promise<void> {
  const environment = readEnvironment();
  const [name, content] = file === "-" ? ["standard input", process.stdin] : [file, await readable(file)];
  const { restoreBackup } = await import("./backup.js");
  const { rows, tables, madeAt, migrated, leftOut, registries } = await interruptible(
    "Nothing was restored.",
    (signal) => restoreBackup(environment, name, content, signal),
  );
  for (const table of leftOut) warn(`The table ${table} is not one of ours, and was left out.`);
  await writeLines([
    `Restored ${counted(rows, "row")} of ${counted(tables, "table")}, as they stood at ${madeAt}.`,
    ...releaseLines(registries),
    ...migrated.map((migration) => `Applied ${migration}.`),
  ]);
}

function releaseLines(registries: BackupSummary["registries"]): string[] {
  return Object.entries(registries).map(([list, release]) => `It holds the registry ${list}, from ${release}.`);
}

async function readable(path: string): Promise<AsyncIterable<Buffer>> {
  const file = await open(path).catch((error: unknown) => {
    throw new InputError(`Cannot read ${path}: ${messageOf(error)}`, { cause: error });
  });
  if ((await file.stat()).isDirectory())
    throw new InputError(`${path} is a folder. Name a file that \`cris backup\` made.`);
  return file.createReadStream();
}

async function interruptible<Result>(outcome: string, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const signal = interruption(outcome);
  try {
    return await work(signal);
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  }
}
