import type { Command } from "commander";
import type { LoadReport } from "../../model/reports.js";
import { counted } from "../../model/text.js";
import { wholeNumber } from "../common/commands/arguments.js";
import { withInstallation, withOwnWorkers } from "../common/commands/open.js";
import { showProgress, writeJson, writeJsonLines, writeLines } from "../common/commands/output.js";
import { type ReportOptions, unfinishedLines } from "../common/commands/summary.js";

export function addRollbackCommand(program: Command): void {
  program
    .command("rollback")
    .description("take back a load or a list of the last 30 days, and wait; without a run, list those loads")
    .argument("[run]", "the number on the load's receipt", wholeNumber(1))
    .option("--json", "print JSON")
    .action((run: number | undefined, options: ReportOptions) =>
      run === undefined ? listLoads(options) : takeBack(run, options),
    );
}

async function takeBack(load: number, { json }: ReportOptions): Promise<void> {
  const summary = await withInstallation(async (installation, signal) => {
    const { rollBack } = await import("./rollback.js");
    return withOwnWorkers(installation, () => rollBack(installation, load, { signal, onProgress: showProgress }));
  });
  if (summary.failed > 0) process.exitCode = 1;
  if (json) return writeJson(summary);
  const { removed, replaced, added, orphaned, revived, spared, sparedItems } = summary;
  return writeLines([
    `Took back run ${load}: removed ${counted(removed, "item")}, and restored ${replaced + added}.`,
    orphaned > 0 && `Left ${counted(orphaned, "entity", "entities")} without links, and so out of public view.`,
    revived > 0 && `Brought back ${counted(revived, "entity", "entities")} that had no links.`,
    spared > 0 && `Spared ${counted(spared, "item that has", "items that have")} changed since:`,
    ...sparedItems.map(({ repository, item }) => `  ${repository}/${item}`),
    spared > sparedItems.length && `  and ${spared - sparedItems.length} more`,
    ...unfinishedLines(summary, "look-up"),
  ]);
}

function listLoads({ json }: ReportOptions): Promise<void> {
  return withInstallation(async ({ db }) => {
    const { loads } = await (await import("./queries.js")).readLoads(db, 0, null);
    if (json) return writeJsonLines(loads);
    return writeLines(loads.length > 0 ? loads.map(loadLine) : ["There is no load to take back."]);
  });
}

function loadLine(load: LoadReport): string {
  const { run, startedAt, name, repository, entities, finished, added, replaced, removed, rollback, canRollBack } =
    load;
  const counts = finished ? `${added} added, ${replaced} replaced, ${removed} removed` : "not finished";
  const state = rollback === null ? "" : `; taken back${canRollBack ? " in part" : ""}`;
  return `${run}  ${startedAt}  ${name} (${entities ? `${entities} list, ` : ""}${repository}): ${counts}${state}`;
}
