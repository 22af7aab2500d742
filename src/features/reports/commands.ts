import { type Command, Option } from "commander";
import { CITATION_FORMATS, type CitationFormat, type ReportQuery, type WorkFilter } from "../../model/outputs.js";
import type { Installation } from "../../pipeline/installation.js";
import { notBlank, wholeNumber } from "../common/commands/arguments.js";
import { withInstallation } from "../common/commands/open.js";
import { warn, write, writeJsonLines, writeLines } from "../common/commands/output.js";

interface Formatted<Format> {
  readonly format?: Format | "jsonl";
  readonly json?: boolean;
}

interface ReportOptions extends ReportQuery, Formatted<"text" | "csv"> {
  readonly by: "year" | "type";
  readonly top?: number;
}

export function addReportCommands(program: Command): void {
  const outputs = program
    .command("outputs")
    .description("list an entity's works, each once and newest first")
    .argument("[entity]", "an id, an identifier or a name; without it, all works are listed", notBlank);
  withSharedOptions(outputs, CITATION_FORMATS).action(listOutputs);

  const report = program
    .command("report")
    .description("count the works of each entity of a type, by year and by type of work")
    .argument("<type>", "researcher, orgunit, funder, project, journal, or a type of your own");
  withSharedOptions(report, ["text", "csv"])
    .option("--within <unit>", "list only this unit and its sub-units, or their members", notBlank)
    .option("--top <number>", "list only this many", wholeNumber(1))
    .addOption(new Option("--by <what>", "the columns of the format text").choices(["year", "type"]).default("year"))
    .action(printReport);
}

function withSharedOptions(command: Command, formats: readonly string[]): Command {
  const format = new Option("--format <format>", "default: text on a terminal, and else jsonl");
  return command
    .option("--year <years>", "only works of these years: 2024, 2020..2024, 2020.. or undated", notBlank)
    .option("--type <type>", 'only works of this type, such as "Journal article"', notBlank)
    .option("--with <entity>", "only works that this entity has too", notBlank)
    .option("--funder <entity>", "only works that this orgunit funded", notBlank)
    .addOption(format.choices(["jsonl", ...formats]))
    .addOption(new Option("--json", "print JSON Lines").conflicts("format"));
}

function listOutputs(entity: string | undefined, options: WorkFilter & Formatted<CitationFormat>): Promise<void> {
  return withInstallation(async (installation, signal) => {
    const { writeWorks } = await import("./outputs.js");
    const filter = await prepare(installation, { ...options, entity });
    const format = formatOf(options);
    for await (const piece of await writeWorks(installation, "administrator", filter, format)) {
      signal.throwIfAborted();
      await (format === "text" && piece ? writeLines([piece.replace(/\n$/, "")]) : write(piece));
    }
  });
}

function printReport(type: string, options: ReportOptions): Promise<void> {
  return withInstallation(async (installation) => {
    const { report } = await import("./report.js");
    const { reportCsv, reportLines } = await import("./report-table.js");
    const query = await prepare(installation, options);
    const made = await report(installation, "administrator", type, { ...query, size: options.top });
    const format = formatOf(options);
    if (made.total === 0) warn(`No ${type} has such works.`);
    if (format === "csv") await write(reportCsv(made));
    else if (format === "jsonl") await writeJsonLines(made.results);
    else if (made.total > 0) await writeLines(reportLines(made, options.by));
  });
}

function formatOf<Format>({ format, json }: Formatted<Format>): Format | "text" | "jsonl" {
  return format ?? (process.stdout.isTTY && !json ? "text" : "jsonl");
}

/** Brings the works up to date, and gives the query with an id in the place of each name. */
async function prepare(installation: Installation, query: WorkFilter & ReportQuery): Promise<WorkFilter & ReportQuery> {
  const { groupWorks } = await import("../../pipeline/works/group-works.js");
  const { entityNamed } = await import("./named-entity.js");
  await groupWorks(installation);
  const ids: Record<string, string> = {};
  for (const key of ["entity", "with", "funder", "within"] as const)
    if (query[key]) ids[key] = await entityNamed(installation, query[key]);
  return { year: query.year, type: query.type, ...ids };
}
