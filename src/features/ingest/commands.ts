import type { Command } from "commander";
import { ConfigError } from "../../model/errors.js";
import type { LoadedFields } from "../../model/fields.js";
import { ALL_SOURCES, LARGEST_PAGE } from "../../model/lookup.js";
import type { FileOptions } from "../../model/options.js";
import { usefulRegistries } from "../../model/registries.js";
import type { IngestSummary } from "../../model/reports.js";
import type { Installation } from "../../pipeline/installation.js";
import { notBlank, wholeNumber } from "../common/commands/arguments.js";
import { confirmer } from "../common/commands/confirm.js";
import { withInstallation, withOwnWorkers } from "../common/commands/open.js";
import { showProgress, writeLines } from "../common/commands/output.js";
import { onNotice, reportRecords, repositoryName } from "../common/commands/records.js";
import type { ReportOptions } from "../common/commands/summary.js";
import { reportFields } from "../fields/report.js";
import { requireSource } from "../lookup/open-sources.js";
import { adviceLine } from "../registries/report.js";
import type { Input } from "./inputs.js";

interface Options extends FileOptions, ReportOptions {
  readonly repository?: string;
  readonly autoFields?: boolean;
  readonly source?: string;
  readonly id?: string;
  readonly query?: string;
  readonly size?: number;
  readonly complete?: boolean;
  readonly yes?: boolean;
}

export function addIngestCommand(program: Command): void {
  program
    .command("ingest")
    .description("load the records of some files or of an online source, and wait until they are linked")
    .argument("[file...]", "files to read; - is standard input")
    .option("--repository <name>", "the repository of records that name none (default: local)", repositoryName)
    .option("--entities <type>", "the files are lists of trusted entities, such as a staff list for researcher")
    .option("--format <format>", "the files' format (default: recognised by content)")
    .option("--encoding <encoding>", "the files' encoding (default: recognised by content)")
    .option("--value-separator <text>", "what separates the values in a table's cell (default: ||)")
    .option("--auto-fields", "also link the other fields that seem to name entities")
    .option("--id-column <header>", "the column that identifies a table's row", notBlank)
    .option("--complete", "the files are the whole repository or list: remove the stored items that they lack")
    .option("--yes", "do not ask before removing more than a fifth, or about a repository's name")
    .option("--source <source>", "read from this online source instead of files")
    .option("--id <id>", "with --source: the record with this id", notBlank)
    .option("--query <words>", "with --source: the hits of this search", notBlank)
    .option("--size <number>", "with --query: how many hits to take (default: 20)", wholeNumber(1, LARGEST_PAGE))
    .option("--dry-run", "count what would happen, and store nothing")
    .option("--json", "print the summary as JSON")
    .action(ingestFiles);
}

async function ingestFiles(files: string[], options: Options): Promise<void> {
  checkCall(files, options);
  const [summary, lacking] = await withInstallation(async (installation, signal) => {
    const lacking = await (await import("../registries/status.js")).missingAtFirstLoad(installation.db);
    const { fileInputs } = await import("./file-inputs.js");
    const { ingest } = await import("./ingest.js");
    const inputs =
      options.source === undefined
        ? fileInputs(installation, files, options)
        : await askSource(installation, options, signal);
    // A dry run asks nothing. It says what would be asked.
    const confirm = options.dryRun && !options.yes ? undefined : confirmer(options.yes, signal);
    const run = (): Promise<IngestSummary & LoadedFields> =>
      ingest(installation, inputs, { ...options, signal, onProgress: showProgress, onNotice, confirm });
    return [await (options.dryRun ? run() : withOwnWorkers(installation, run)), lacking] as const;
  });
  await reportRecords(summary, options);
  if (!options.json) await writeLines(usefulRegistries(lacking, summary.createdByType).map(adviceLine));
  await reportFields(summary, options);
}

function checkCall(files: readonly string[], { source, id, query, size, complete, idColumn }: Options): void {
  if (source !== undefined && (complete || idColumn !== undefined))
    throw new ConfigError("--complete and --id-column are for files, and cannot go with --source.");
  const isRight =
    source === undefined
      ? files.length > 0 && (id ?? query ?? size) === undefined
      : files.length === 0 && (id === undefined) !== (query === undefined);
  if (!isRight) throw new ConfigError("Name some files, or give --source with either --id or --query.");
}

async function askSource(installation: Installation, options: Options, signal: AbortSignal): Promise<Input[]> {
  const { source = "", id, query = "", size } = options;
  const [imports, { sourceInputs }] = await Promise.all([installation.imports(), import("./source-inputs.js")]);
  if (source !== ALL_SOURCES) await requireSource(imports, source);
  return sourceInputs(imports, source, id === undefined ? { query } : { id }, { size, signal });
}
