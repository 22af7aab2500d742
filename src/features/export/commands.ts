import { Argument, type Command } from "commander";
import type { ExportKind } from "../../formats/write/formats.js";
import { ConfigError } from "../../model/errors.js";
import { withInstallation } from "../common/commands/open.js";
import { warn, write } from "../common/commands/output.js";

export function addExportCommand(program: Command): void {
  program
    .command("export")
    .description(
      "write all entities, links, items or works; every format but cerif and dataverse includes private values",
    )
    .addArgument(new Argument("<what>").choices(["entities", "links", "items", "works"]))
    .option(
      "--format <format>",
      "jsonl or csv; cerif for entities and items; dspace-csv and dataverse for items",
      "jsonl",
    )
    .option("--repository <name>", "only this repository's items or links, or the works that have an item in it")
    .action(exportAll);
}

async function exportAll(kind: ExportKind, options: { format: string; repository?: string }): Promise<void> {
  const { format, repository } = options;
  if (kind === "entities" && repository !== undefined)
    throw new ConfigError("--repository applies to items, links and works: entities belong to no one repository.");
  const { writerOf } = await import("../../formats/write/formats.js");
  const writer = writerOf(kind, format);
  await withInstallation(async (installation, signal) => {
    const { exportRecords } = await import("./export.js");
    if (kind === "works") await (await import("../../pipeline/works/group-works.js")).groupWorks(installation, signal);
    const writeUnlessStopped = (text: string): Promise<void> => {
      signal.throwIfAborted();
      return write(text);
    };
    await exportRecords(installation, writer, writeUnlessStopped, { repository, warn });
  });
}
