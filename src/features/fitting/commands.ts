import { readFile, writeFile } from "node:fs/promises";
import { Argument, type Command } from "commander";
import { ConfigError, InputError, messageOf } from "../../model/errors.js";
import type { Model } from "../../resolve/scoring/scorer.js";
import { withInstallation } from "../common/commands/open.js";
import { warn, writeJsonLines, writeLines } from "../common/commands/output.js";
import type { Fitter, Score } from "./fitter.js";
import type { LabelledFolder } from "./labelled-folder.js";

interface Options {
  readonly json?: boolean;
  readonly model?: string;
  readonly out?: string;
  readonly leaveOut?: boolean;
}

const FITTERS = {
  researcher: async (_: Options): Promise<Fitter> => (await import("./people/fitter.js")).peopleFitter,
  orgunit: async (_: Options): Promise<Fitter> => (await import("../ror/fitter.js")).rorFitter,
};

type Type = keyof typeof FITTERS;

export function addMatcherCommand(program: Command): void {
  const matcher = program.command("matcher").description("measure a matcher on labelled data, or fit its scorer again");
  const type = (): Argument => new Argument("<type>").choices(Object.keys(FITTERS));
  matcher
    .command("score")
    .description(
      "give precision and recall on labelled sets, or on this installation's ORCID iDs and curators' answers",
    )
    .addArgument(type())
    .argument("[folders...]", "each with items.jsonl and labels.tsv")
    .option("--model <file>", "score what `cris matcher fit` wrote, in place of the shipped scorer")
    .option("--leave-out", "score each set with a scorer that is fitted on the others alone")
    .option("--json", "print a line of JSON for each set")
    .action(score);
  matcher
    .command("fit")
    .description("fit a scorer on labelled sets")
    .addArgument(type())
    .argument("<folders...>", "each with items.jsonl and labels.tsv")
    .requiredOption("--out <file>", "where to write it")
    .action(fit);
}

async function score(type: Type, paths: readonly string[], options: Options): Promise<void> {
  if (options.leaveOut && (paths.length < 2 || options.model))
    throw new ConfigError("--leave-out needs two or more folders, and no --model.");
  const model = options.model === undefined ? undefined : await readModel(options.model);
  if (paths.length === 0) return print(await scoreOwn(type, model), options);
  const fitter = await FITTERS[type](options);
  const folders = await readFolders(paths, fitter);
  const scores: Score[] = [];
  for (const folder of folders) {
    if (options.leaveOut) warn(`Fitting without ${folder.name}.`);
    const used = options.leaveOut ? await fitter.fit(folders.filter((other) => other !== folder)) : model;
    scores.push(...(await fitter.score(folder, used)));
  }
  await print(scores, options);
}

async function fit(type: Type, paths: readonly string[], options: Options & { out: string }): Promise<void> {
  const fitter = await FITTERS[type](options);
  const model = await fitter.fit(await readFolders(paths, fitter));
  await writeFile(options.out, `${JSON.stringify(model)}\n`);
  warn(`Wrote ${options.out}.`);
}

async function scoreOwn(type: Type, model: Model | undefined): Promise<Score[]> {
  if (type !== "researcher") throw new ConfigError("Name one or more folders with labelled sets.");
  const [{ readOwnLabels }, { scorePeople }] = [
    await import("./people/own-labels.js"),
    await import("./people/fitter.js"),
  ];
  const sets = await withInstallation(readOwnLabels);
  if (sets.length === 0)
    throw new InputError("There is nothing to score on: no author has an ORCID iD, and no curator has answered yet.");
  return sets.map((set) => scorePeople(set, model));
}

async function readFolders(paths: readonly string[], { columns }: Fitter): Promise<LabelledFolder[]> {
  const { readLabelledFolder } = await import("./labelled-folder.js");
  return Promise.all(paths.map((path) => readLabelledFolder(path, columns)));
}

async function readModel(file: string): Promise<Model> {
  try {
    const model = JSON.parse(await readFile(file, "utf8"));
    if (![model?.features, model?.weights, model?.trees].every(Array.isArray))
      throw new Error("this is not a file that `cris matcher fit` wrote");
    return model;
  } catch (cause) {
    throw new InputError([{ at: file, message: messageOf(cause) }], { cause });
  }
}

function print(scores: readonly Score[], { json }: Options): Promise<void> {
  if (json) return writeJsonLines(scores);
  const width = Math.max(...scores.map(({ set }) => set.length), "SET".length);
  const line = (set: string, ...cells: string[]): string =>
    [set.padEnd(width), ...cells.map((cell) => cell.padStart(10))].join("  ").trimEnd();
  const byName = scores.some(({ f1ByName }) => f1ByName !== undefined) ? ["F1 BY NAME"] : [];
  return writeLines([
    line("SET", "LABELLED", "PRECISION", "RECALL", "F1", ...byName),
    ...scores.map(({ set, labelled, precision, recall, f1, f1ByName }) =>
      line(set, String(labelled), ...[precision, recall, f1, f1ByName].map((figure) => figure?.toFixed(3) ?? "")),
    ),
  ]);
}
