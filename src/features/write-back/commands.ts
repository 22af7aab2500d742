import type { Command } from "commander";
import { counted } from "../../model/text.js";
import type { WriteBackChange } from "../../model/write-back.js";
import { withInstallation } from "../common/commands/open.js";
import { showCount, warn, writeJson, writeLines } from "../common/commands/output.js";
import type { ReportOptions } from "../common/commands/summary.js";
import type { WriteBackSummary } from "./write-back.js";

export function addWriteBackCommand(program: Command): void {
  program
    .command("write-back")
    .description("write links and entities to a DSpace repository, and wait")
    .argument("<name>", "a configured repository")
    .option("--dry-run", "list what would be written, and write nothing; works while write-back is off")
    .option("--json", "print the summary as JSON")
    .action(writeToRepository);
}

async function writeToRepository(name: string, { dryRun, json }: ReportOptions): Promise<void> {
  const changes: WriteBackChange[] = [];
  let count = 0;
  const onChange = (change: WriteBackChange): void => {
    if (dryRun) changes.push(change);
    showCount(++count, "Changes");
  };
  const summary = await withInstallation(async (installation, signal) => {
    const { writeBack } = await import("./write-back.js");
    return writeBack(installation, name, { signal, dryRun, onChange, onWarning: warn });
  });
  const lines = writeBackLines(summary, dryRun);
  await (json
    ? writeJson({ ...summary, ...(dryRun && { changes }) })
    : writeLines([...changes.map(changeLine), ...lines]));
}

/** Says what a write-back did, and sets the exit code. */
export function writeBackLines(summary: WriteBackSummary, dryRun = false): string[] {
  const { repository, keys, created, updated, waiting, failed, failure } = summary;
  if (failed > 0 || failure !== undefined) process.exitCode = 1;
  if (failure !== undefined) warn(`Writing to ${repository} stopped: ${failure}`);
  const what = `${counted(keys, "key")}, ${counted(created, "new entity item")} and ${counted(updated, "update")}`;
  if (dryRun) return [`Dry run: would write ${what} to ${repository}.`];
  return [
    `Wrote ${what} to ${repository}.`,
    ...(waiting > 0 ? [`Left ${counted(waiting, "write")} waiting; \`cris serve\` and \`cris retry\` try again.`] : []),
    ...(failed > 0 ? [`${counted(failed, "write")} failed; see \`cris status\`.`] : []),
  ];
}

function changeLine(change: WriteBackChange): string {
  if (change.action === "create")
    return `create ${JSON.stringify(change.name)}: ${Object.keys(change.metadata).join(", ")}`;
  if (change.action === "update")
    return `update ${change.item} ${JSON.stringify(change.name)}: ${change.fields.join(", ")}`;
  const { item, field, place, value, authority, confidence } = change;
  return `key ${item} ${field}[${place}] ${JSON.stringify(value)}: ${authority === null ? "none" : `${authority}, ${confidence}`}`;
}
