import type { Command } from "commander";
import { counted } from "../../model/text.js";
import type { Installation } from "../../pipeline/installation.js";
import { wholeNumber } from "../common/commands/arguments.js";
import { withInstallation } from "../common/commands/open.js";
import { warn, writeJson, writeJsonLines, writeLines } from "../common/commands/output.js";
import { type DecisionOptions, decisionCommand, decisionLine, submit } from "../curation/decision-command.js";
import { duplicateLines, workLines } from "./lines.js";
import type { WorkQuery } from "./queries.js";

interface ListOptions {
  readonly limit: number;
  readonly json?: boolean;
}

export function addWorksCommand(program: Command): void {
  const works = program.command("works").description("list works, and say which items describe one publication");
  listCommand(works.command("list [words...]", { isDefault: true }))
    .description("list works with their items, the last to arrive first")
    .option("--several", "only works that have several items")
    .option("--repository <name>", "only works with an item in this repository")
    .option("--item <id>", "only the work of this item")
    .action(list);
  works
    .command("show <work>")
    .description("show a work's items, why they belong together, and the decisions about them")
    .option("--json", "print JSON")
    .action(show);
  listCommand(works.command("review"))
    .description("list pairs of works that may be one, likeliest first")
    .action(review);

  decisionCommand(works, "merge <work> <other...>", "make one work of several").action(
    (work: string, others: string[], options: DecisionOptions) =>
      submit({ kind: "merge-works", works: [work, ...others] }, options),
  );
  decisionCommand(works, "different <one> <other>", "keep two works apart for good").action(
    (one: string, other: string, options: DecisionOptions) =>
      submit({ kind: "distinct-works", works: [one, other] }, options),
  );
  decisionCommand(works, "split <work> <item...>", "make some of a work's items a work of their own")
    .option("--repository <name>", "the items' repository, if two of the work's items have one id")
    .action((work: string, items: string[], { repository, ...options }: DecisionOptions & { repository?: string }) =>
      submit({ kind: "split-work", work, items: items.map((item) => ({ repository, item })) }, options),
    );
}

function listCommand(command: Command): Command {
  return command.option("--limit <count>", "how many", wholeNumber(), 20).option("--json", "print JSON Lines");
}

/** Runs a command's work once the works are up to date, which they may not be where no service runs. */
export function withWorks(work: (installation: Installation, signal: AbortSignal) => Promise<void>): Promise<void> {
  return withInstallation(async (installation, signal) => {
    await (await import("../../pipeline/works/group-works.js")).groupWorks(installation, signal);
    signal.throwIfAborted();
    await work(installation, signal);
  });
}

function list(words: string[], { limit, json, ...query }: ListOptions & WorkQuery): Promise<void> {
  return withWorks(async (installation) => {
    const { findWorks } = await import("./works.js");
    const { results, total } = await findWorks(installation, { ...query, query: words.join(" "), size: limit });
    await (json ? writeJsonLines(results) : writeLines(results.flatMap(workLines)));
    warn(`${results.length} of ${counted(total, "work")}.`);
  });
}

function show(id: string, { json }: { json?: boolean }): Promise<void> {
  return withWorks(async (installation) => {
    const work = await (await import("./works.js")).getWork(installation, id);
    await (json ? writeJson(work) : writeLines([...workLines(work), ...work.decisions.map(decisionLine)]));
  });
}

function review({ limit, json }: ListOptions): Promise<void> {
  return withWorks(async (installation) => {
    const { results, total } = await (await import("./works.js")).likelyDuplicateWorks(installation, { size: limit });
    await (json ? writeJsonLines(results) : writeLines(results.flatMap(duplicateLines)));
    const how = "Answer with `cris works merge|different ID ID`.";
    warn(total === 0 ? "Nothing to review." : `${results.length} of ${counted(total, "pair")}. ${how}`);
  });
}
