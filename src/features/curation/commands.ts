import { type Command, Option } from "commander";
import { ConfigError } from "../../model/errors.js";
import { wholeNumber } from "../common/commands/arguments.js";
import { withInstallation } from "../common/commands/open.js";
import { writeJsonLines, writeLines } from "../common/commands/output.js";
import { type DecisionOptions, decisionCommand, decisionLine, record, submit } from "./decision-command.js";

interface LinkOptions extends DecisionOptions {
  readonly repository?: string;
  readonly field?: string;
  readonly place?: number;
  readonly part?: number;
}

interface EditOptions extends DecisionOptions {
  readonly add?: boolean;
  readonly replace?: string;
  readonly clear?: boolean;
  readonly private?: boolean;
  readonly public?: boolean;
}

const REPOSITORY = ["--repository <name>", "the items' repository (default: local)"] as const;

export function addCurationCommands(program: Command): void {
  decisionCommand(program, "merge <keep> <other...>", "make other entities part of the one to keep").action(
    (keep: string, others: string[], options: DecisionOptions) => submit({ kind: "merge", keep, others }, options),
  );

  decisionCommand(program, "split <entity> <item...>", "move an entity's links on some items to a new entity")
    .option(...REPOSITORY)
    .option("--field <field>", "only links of this field")
    .option("--place <place>", "only links at this place, from 0", wholeNumber())
    .action((entity: string, items: string[], { repository, field, place, ...options }: LinkOptions) =>
      submit({ kind: "split", entity, links: items.map((item) => ({ repository, item, field, place })) }, options),
    );

  decisionCommand(program, "relink <item> <field>", "link one value to an entity, or to none")
    .argument("<place>", "the value's place in the field, from 0", wholeNumber())
    .argument("<entity>", 'an id, or "none"')
    .option(...REPOSITORY)
    .option("--part <part>", "which of the names in a divided value, from 0", wholeNumber())
    .action((item: string, field: string, place: number, id: string, { repository, part, ...options }: LinkOptions) =>
      submit(
        { kind: "relink", link: { repository, item, field, place, part }, entity: id === "none" ? null : id },
        options,
      ),
    );

  decisionCommand(
    program,
    "edit <entity> <property> [value...]",
    "set a property's values, whatever items and sources say",
  )
    .option("--add", "keep the present values")
    .addOption(new Option("--replace <value>", "replace only this value; with no new one, remove it").conflicts("add"))
    .addOption(new Option("--clear", "remove all values").conflicts(["add", "replace"]))
    .option("--private", "show the new values to administrators only")
    .addOption(new Option("--public", "show the new values to everyone").conflicts("private"))
    .action(edit);

  for (const [kind, description] of [
    ["hide", "make a property, or one of its values, private"],
    ["show", "make a property, or one of its values, public"],
  ] as const) {
    decisionCommand(program, `${kind} <entity> <property> [value]`, description).action(
      (entity: string, property: string, value: string | undefined, options: DecisionOptions) =>
        submit({ kind, entity, property, value }, options),
    );
  }

  decisionCommand(program, "rename <entity> <name>", "choose an entity's name").action(
    (entity: string, name: string, options: DecisionOptions) => submit({ kind: "rename", entity, name }, options),
  );
  decisionCommand(program, "approve <entity>", "make a draft active").action(
    (entity: string, options: DecisionOptions) => submit({ kind: "approve", entity }, options),
  );
  decisionCommand(program, "undo", "take a decision back, an automatic merge too")
    .argument("<decision>", "its number", wholeNumber())
    .action((id: number, options: DecisionOptions) =>
      record(options, async (installation, author) => (await import("./undo.js")).undo(installation, id, author)),
    );

  program
    .command("decisions [entity]")
    .description("list decisions, newest first")
    .option("--limit <count>", "how many", wholeNumber(), 50)
    .option("--json", "print JSON Lines")
    .action((entity: string | undefined, { limit, json }: { limit: number; json?: boolean }) =>
      withInstallation(async (installation) => {
        const { findDecisions } = await import("./decisions.js");
        const { results } = await findDecisions(installation, { entity, size: limit });
        await (json ? writeJsonLines(results) : writeLines(results.map(decisionLine)));
      }),
    );
}

function edit(entity: string, property: string, texts: string[], options: EditOptions): Promise<void> {
  if (texts.length === 0 && !options.clear && options.replace === undefined)
    throw new ConfigError("Give the new values, or --clear to remove them all.");
  const visibility = options.private || options.public ? (Number(!options.private) as 0 | 1) : undefined;
  const values = texts.map((value) => ({ value, visibility }));
  const replaces = options.replace === undefined ? (options.add ? [] : undefined) : [options.replace];
  return submit({ kind: "edit", entity, property, values, replaces }, options);
}
