import { type Command, Option } from "commander";
import { ENRICHMENT_STATES, type Enrichment, type EnrichmentState, type Verdict } from "../../model/enrichment.js";
import { hasText } from "../../model/metadata.js";
import { counted } from "../../model/text.js";
import { wholeNumber } from "../common/commands/arguments.js";
import { withInstallation, withOwnWorkers } from "../common/commands/open.js";
import { warn, writeJson, writeLines } from "../common/commands/output.js";
import { unfinishedLines } from "../common/commands/summary.js";
import { accountName, type DecisionOptions } from "../curation/decision-command.js";

interface ListOptions {
  readonly state?: EnrichmentState;
  readonly repository?: string;
  readonly item?: string;
  readonly limit: number;
  readonly json?: boolean;
}

export function addEnrichCommand(program: Command): void {
  const enrich = program.command("enrich").description("look up stored items by DOI, PMID or arXiv id, and review it");
  enrich
    .command("run", { isDefault: true })
    .description("look up the archived items that have never been, and wait")
    .option("--limit <count>", "stop after this many look-ups", wholeNumber())
    .option("--json", "print the summary as JSON")
    .action(run);
  enrich
    .command("list")
    .description("list the records that are held for items, oldest first")
    .addOption(new Option("--state <state>", "only records in this state").choices(ENRICHMENT_STATES))
    .option("--repository <name>", "only this repository's items")
    .option("--item <id>", "only this item")
    .option("--limit <count>", "how many", wholeNumber(), 20)
    .option("--json", "print JSON Lines")
    .action(list);
  for (const [name, verdict, description] of [
    ["approve", "approved", "apply records to their items"],
    ["reject", "rejected", "refuse records, or take back what they gave"],
  ] as const) {
    enrich
      .command(name)
      .argument("<enrichment...>", "their numbers", (text, ids: number[] = []) => [...ids, wholeNumber()(text)])
      .description(description)
      .option("--author <name>", "who decides (default: your account's name)")
      .option("--json", "print JSON Lines")
      .action((ids: number[], options: DecisionOptions) => judge(ids, verdict, options));
  }
}

function run({ limit, json }: { limit?: number; json?: boolean }): Promise<void> {
  return withInstallation(async (installation, signal) => {
    const { enrichCatalogue } = await import("./catalogue.js");
    const summary = await withOwnWorkers(installation, () => enrichCatalogue(installation, { limit, signal }));
    const { asked, records, created, waiting, failed, problems, complete } = summary;
    if (failed > 0) process.exitCode = 1;
    if (json) return writeJson({ asked, records, created, waiting, failed, problems, complete });
    return writeLines([
      `Looked up ${counted(asked, "identifier")}, and created ${counted(created, "entity", "entities")}.`,
      ...Object.entries(records).map(([state, count]) => `${String(count).padStart(7)}  ${state}`),
      ...unfinishedLines(summary, "follow-up"),
      !complete && "More items remain. Run it again to go on.",
    ]);
  });
}

function list({ limit, json, ...filter }: ListOptions): Promise<void> {
  return withInstallation(async (installation) => {
    const { findEnrichments } = await import("./review.js");
    const { results, total } = await findEnrichments(installation, { ...filter, size: limit });
    for (const enrichment of results) await print(enrichment, json);
    warn(`${results.length} of ${counted(total, "record")}.`);
  });
}

function judge(
  ids: readonly number[],
  verdict: Verdict,
  { author = accountName(), json }: DecisionOptions,
): Promise<void> {
  return withInstallation(async (installation, signal) => {
    const { giveVerdict } = await import("./review.js");
    const { waitForRun } = await import("../../pipeline/runs.js");
    await withOwnWorkers(installation, async () => {
      for (const id of ids) {
        const { enrichment, run } = await giveVerdict(installation, id, verdict, author);
        await waitForRun(installation, run, { signal });
        await print(enrichment, json);
      }
    });
  });
}

function print(enrichment: Enrichment, json: boolean | undefined): Promise<void> {
  if (json) return writeJson(enrichment);
  const { id, state, repository, item, source, itemTitle, recordTitle, values, identifiers } = enrichment;
  const fields = [...new Set(values.filter(hasText).map(({ field }) => field))];
  return writeLines([
    `${id}  ${state}  ${repository}/${item}  from ${source}`,
    `    item:   ${itemTitle ?? "(no title)"}`,
    `    record: ${recordTitle ?? "(no title)"}`,
    fields.length > 0 && `    values: ${fields.join(", ")}`,
    identifiers.length > 0 && `    identifiers for: ${[...new Set(identifiers.map(({ value }) => value))].join("; ")}`,
  ]);
}
