import { type Command, InvalidArgumentError } from "commander";
import type { ReprocessOptions } from "../../model/options.js";
import type { ReprocessSummary } from "../../model/reports.js";
import { counted } from "../../model/text.js";
import { followRun, withInstallation, withOwnWorkers } from "../common/commands/open.js";
import { showProgress, warn, writeJson, writeLines } from "../common/commands/output.js";
import { problemLine, type ReportOptions, report, repositoryLine } from "../common/commands/summary.js";
import { writeBackLines } from "../write-back/commands.js";

const PROBLEMS_SHOWN = 50;

export function addOperationCommands(program: Command): void {
  program
    .command("reprocess")
    .description("apply today's settings to stored items, try waiting and stale fills now, and wait")
    .option("--field <field>", "decide only this field's values again")
    .option("--since <time>", "only items modified since this ISO date or time")
    .option("--dry-run", "count what would happen, and store nothing")
    .option("--json", "print the summary as JSON")
    .action(reprocessItems);
  program
    .command("status")
    .description("show the backlog, and the causes and ids of failed and waiting work")
    .option("--all", `list every failure, and not only the first ${PROBLEMS_SHOWN}`)
    .option("--json", "print JSON")
    .action(showStatus);
  program
    .command("retry")
    .description("run failed and waiting work again, and wait")
    .argument("[id...]", "only these failures; `cris status` shows their ids", addId)
    .option("--discard", "forget the failed work instead")
    .option("--json", "print the summary as JSON")
    .action(retry);
  program
    .command("migrate")
    .description("bring the database up to date, as every other command also does")
    .action(() =>
      withInstallation(async (installation) => {
        await installation.queues();
        await (await import("../../pipeline/rebuild.js")).rebuildIfDue(installation);
        await writeLines([...installation.migrated.map((name) => `Applied ${name}.`), "The database is up to date."]);
      }),
    );
}

async function reprocessItems(options: ReprocessOptions & ReportOptions): Promise<void> {
  const summary: ReprocessSummary = await withInstallation(async (installation, signal) => {
    const { previewReprocess, reprocess } = await import("./reprocess.js");
    if (options.dryRun) return previewReprocess(installation, options, signal);
    return withOwnWorkers(installation, () =>
      reprocess(installation, { ...options, signal, onProgress: showProgress }),
    );
  });
  await report(summary, options, `Reprocessed ${counted(summary.items, "item")}.`);
}

function addId(text: string, earlier: readonly number[] = []): number[] {
  if (!/^\d{1,15}$/.test(text))
    throw new InvalidArgumentError("A failure's id is a number, as `cris status` shows it.");
  return [...earlier, Number(text)];
}

function retry(given: readonly number[], options: ReportOptions & { discard?: boolean }): Promise<void> {
  const ids = given.length > 0 ? given : undefined;
  return withInstallation(async (installation, signal) => {
    const { dismissFailures, startRetry } = await import("./retry.js");
    if (options.discard) {
      const discarded = await dismissFailures(installation, ids);
      return options.json
        ? writeJson({ discarded })
        : writeLines([`Discarded ${counted(discarded, "piece")} of failed work.`]);
    }
    const summary = await followRun(installation, await startRetry(installation, ids), signal);
    const { writeBackAgain } = await import("../write-back/write-back.js");
    const writes = await writeBackAgain(installation, ids, { signal, onWarning: warn });
    const lines = [`Applied ${counted(summary.items, "item")}.`, ...writes.flatMap((one) => writeBackLines(one))];
    return report(summary, options, lines.join("\n"));
  });
}

function showStatus({ json, all }: ReportOptions & { all?: boolean }): Promise<void> {
  return withInstallation(async (installation) => {
    const { listProblems, status } = await import("./status.js");
    const backlog = await status(installation);
    const { problems, total } = await listProblems(installation, { limit: all ? undefined : PROBLEMS_SHOWN });
    const repositories = await (await import("../harvest/repositories.js")).listRepositories(installation);
    if (json) return writeJson({ ...backlog, problems, repositories });
    return writeLines([
      `pending: ${backlog.pending} (events not yet applied)`,
      `waiting: ${backlog.waiting} (follow-ups not yet done)`,
      `failed: ${backlog.failed} (given up until \`cris retry\`)`,
      ...problems.map(problemLine),
      total > problems.length && `  and ${total - problems.length} more`,
      ...repositories.map(repositoryLine),
    ]);
  });
}
