import type { Command } from "commander";
import { notBlank } from "../common/commands/arguments.js";
import { confirmer } from "../common/commands/confirm.js";
import { withInstallation, withOwnWorkers } from "../common/commands/open.js";
import { showCount, showProgress, warn } from "../common/commands/output.js";
import { onNotice, reportRecords, repositoryName } from "../common/commands/records.js";
import type { ReportOptions } from "../common/commands/summary.js";
import { reportFields } from "../fields/report.js";

interface Options extends ReportOptions {
  readonly full?: boolean;
  readonly repository?: string;
  readonly set?: string[];
  readonly prefix?: string;
  readonly yes?: boolean;
}

export function addHarvestCommand(program: Command): void {
  program
    .command("harvest")
    .description("pull a repository's changes since the last harvest, and wait until they are applied")
    .argument("<name|url>", "a configured repository, or an OAI-PMH base URL")
    .option("--full", "start from the beginning")
    .option("--repository <name>", "with a URL: the name that its items carry (default: its host)", repositoryName)
    .option("--set <set>", "with a URL: only this set; may be repeated", (set: string, sets: string[] = []) => [
      ...sets,
      notBlank(set),
    ])
    .option("--prefix <prefix>", "with a URL: the metadata format (default: the richest on offer)", notBlank)
    .option("--yes", "do not ask before removing more than a fifth, or about a repository's name")
    .option("--json", "print the summary as JSON")
    .action(harvestRepository);
}

async function harvestRepository(target: string, options: Options): Promise<void> {
  const summary = await withInstallation(async (installation, signal) => {
    const { harvest } = await import("./harvest.js");
    const { repositoryAt } = await import("./target.js");
    const repository = await repositoryAt(installation, target, { ...options, sets: options.set });
    const confirm = confirmer(options.yes, signal);
    await (await import("../ingest/repository-names.js")).questionName(installation, repository.name, confirm);
    const progress = { onNotice, onRecords: showCount, onProgress: showProgress };
    const harvested = await withOwnWorkers(installation, () =>
      harvest(installation, repository, { full: options.full, signal, confirm, ...progress }),
    );
    const { suggestFields } = await import("../fields/suggest-fields.js");
    return { ...harvested, suggestedFields: harvested.accepted > 0 ? await suggestFields(installation) : [] };
  });
  if (summary.failure !== undefined) {
    process.exitCode = 1;
    // The receipt says why items were withheld.
    if (!summary.withheld) warn(`The harvest stopped: ${summary.failure}`);
    if (summary.accepted === 0 && !summary.withheld && !options.json) return;
  }
  await reportRecords(summary, options);
  await reportFields(summary, options);
}
