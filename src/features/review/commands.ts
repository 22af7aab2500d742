import { type Command, Option } from "commander";
import { ConfigError } from "../../model/errors.js";
import type { Answer, QuestionQuery } from "../../model/review.js";
import { counted } from "../../model/text.js";
import { notBlank, wholeNumber } from "../common/commands/arguments.js";
import { followRun, withInstallation } from "../common/commands/open.js";
import { warn, writeJsonLines, writeLines } from "../common/commands/output.js";
import {
  accountName,
  type DecisionOptions,
  decisionCommand,
  decisionJson,
  decisionLine,
  submit,
} from "../curation/decision-command.js";
import { pairLines, questionLines } from "./lines.js";

interface ListOptions {
  readonly limit: number;
  readonly json?: boolean;
}

interface AnswerOptions extends DecisionOptions, Omit<Answer, "entity"> {
  readonly file?: string;
}

export function addReviewCommand(program: Command): void {
  const review = program.command("review").description("list likely duplicates, and answer whether they are the same");
  listCommand(review.command("questions"))
    .description("list entities with the groups of papers that may be theirs, in order of worth")
    .option("--staff", "only staff and other trusted entities")
    .option("--department <unit>", "only this orgunit, by id or name, with its sub-units and their people", notBlank)
    .option("--entity <id>", "only this entity, with every group that may be its own")
    .option("--all", "also the questions that are worth little")
    .action(listQuestions);
  decisionCommand(review, "answer [entity]", "answer one question, or a file of them: all or none")
    .option("--same <id...>", "the groups to merge into the entity")
    .option("--different <id...>", "the groups to keep apart from it")
    .option("--as-of <number>", "the question's asOf: refuse if a side has been decided on since", wholeNumber())
    .addOption(
      new Option("--file <path>", "JSON Lines of {entity, same, different, asOf}; - for standard input").conflicts([
        "same",
        "different",
        "asOf",
      ]),
    )
    .action(answer);

  listCommand(review.command("list", { isDefault: true }))
    .description("list every pair of likely duplicates, best first, with its evidence")
    .action(listPairs);
  decisionCommand(review, "same <keep> <other>", "merge the second into the first").action(
    (keep: string, other: string, options: DecisionOptions) =>
      submit({ kind: "merge", keep, others: [other] }, options),
  );
  decisionCommand(review, "different <one> <other>", "keep the two apart for good").action(
    (one: string, other: string, options: DecisionOptions) =>
      submit({ kind: "distinct", entities: [one, other] }, options),
  );
}

function listCommand(command: Command): Command {
  return command
    .option("--type <type>", "only this type of entity")
    .option("--limit <count>", "how many", wholeNumber(), 20)
    .option("--json", "print JSON Lines");
}

function listQuestions({ limit, json, ...query }: ListOptions & QuestionQuery): Promise<void> {
  return withInstallation(async (installation) => {
    const { findQuestions } = await import("./questions.js");
    const { results, total, minor } = await findQuestions(installation, { ...query, size: limit });
    await (json ? writeJsonLines(results) : writeLines(results.flatMap(questionLines)));
    const how = "Answer with `cris review answer ID --same ID... --different ID...`.";
    warn(total === 0 ? "Nothing to review." : `${results.length} of ${counted(total, "question")}. ${how}`);
    if (minor > 0) warn(`--all adds ${counted(minor, "question")} of little worth.`);
  });
}

async function answer(entity: string | undefined, options: AnswerOptions): Promise<void> {
  const { file, same, different, asOf, author = accountName(), json } = options;
  if ((entity === undefined) === (file === undefined))
    throw new ConfigError("Give either an entity, with --same or --different, or --file.");
  const { answerQuestions } = await import("./answer.js");
  const { answers, places } =
    file === undefined
      ? { answers: [{ entity, same, different, asOf }], places: [""] }
      : await (await import("./answer-file.js")).readAnswerFile(file);
  await withInstallation(async (installation, signal) => {
    const { decisions, run } = await answerQuestions(installation, answers, author, places);
    if (run !== undefined) await followRun(installation, run, signal);
    await (json ? writeJsonLines(decisions.map(decisionJson)) : writeLines(decisions.map(decisionLine)));
  });
}

function listPairs({ type, limit, json }: ListOptions & { readonly type?: string }): Promise<void> {
  return withInstallation(async (installation) => {
    const { likelyDuplicates } = await import("./pairs.js");
    const { results, total } = await likelyDuplicates(installation, { type, size: limit });
    await (json ? writeJsonLines(results) : writeLines(results.flatMap(pairLines)));
    if (total === 0) return warn("Nothing to review.");
    warn(`${results.length} of ${counted(total, "pair")}. Answer with \`cris review same|different ID ID\`.`);
    warn("`cris review questions` gathers them by entity, in order of worth.");
  });
}
