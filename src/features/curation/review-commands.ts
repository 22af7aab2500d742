import type { Command } from "commander";
import type { LikelyDuplicate } from "../../model/decision.js";
import { counted } from "../../model/text.js";
import { wholeNumber } from "../common/commands/arguments.js";
import { withInstallation } from "../common/commands/open.js";
import { warn, writeJsonLines, writeLines } from "../common/commands/output.js";
import { type DecisionOptions, decisionCommand, submit } from "./decision-command.js";

export function addReviewCommand(program: Command): void {
  const review = program.command("review").description("list likely duplicates, and answer whether they are the same");
  review
    .command("list", { isDefault: true })
    .description("list likely duplicates, best first, with their evidence")
    .option("--type <type>", "only this type of entity")
    .option("--limit <count>", "how many", wholeNumber(), 20)
    .option("--json", "print JSON Lines")
    .action(list);
  decisionCommand(review, "same <keep> <other>", "merge the second into the first").action(
    (keep: string, other: string, options: DecisionOptions) =>
      submit({ kind: "merge", keep, others: [other] }, options),
  );
  decisionCommand(review, "different <one> <other>", "keep the two apart for good").action(
    (one: string, other: string, options: DecisionOptions) =>
      submit({ kind: "distinct", entities: [one, other] }, options),
  );
}

function list({ type, limit, json }: { type?: string; limit: number; json?: boolean }): Promise<void> {
  return withInstallation(async (installation) => {
    const { likelyDuplicates } = await import("./review.js");
    const { results, total } = await likelyDuplicates(installation, { type, size: limit });
    await (json ? writeJsonLines(results) : writeLines(results.flatMap(linesOf)));
    warn(
      total === 0
        ? "Nothing to review."
        : `${results.length} of ${counted(total, "pair")}. Answer with \`cris review same|different ID ID\`.`,
    );
  });
}

function linesOf({ score, reason, entities }: LikelyDuplicate): string[] {
  return [
    `${score.toFixed(2)}  ${entities[0]?.type}: ${reason}`,
    ...entities.flatMap(({ id, name, linkCount, links }) => [
      `  ${id}  ${name} (${counted(linkCount, "link")})`,
      ...links.map(({ item, title, issued }) => `      ${issued?.slice(0, 4) ?? "    "}  ${title ?? `item ${item}`}`),
    ]),
    "",
  ];
}
