import type { Command } from "commander";
import { ConfigError } from "../../model/errors.js";
import type { ControlledField, FieldSummary } from "../../model/fields.js";
import type { WaitOptions } from "../../model/options.js";
import { counted } from "../../model/text.js";
import type { Installation } from "../../pipeline/installation.js";
import { withInstallation, withOwnWorkers } from "../common/commands/open.js";
import { showProgress, warn, writeJsonLines, writeLines } from "../common/commands/output.js";
import { addedLine, noteFailures, suggestionLines } from "./report.js";

interface Options {
  readonly json?: boolean;
  readonly suggested?: boolean;
}

type UseCases = typeof import("./fields.js");

export function addFieldsCommand(program: Command): void {
  // Commander gives --json to `fields` wherever it is written, so the subcommands read it from there.
  const fields = program
    .command("fields")
    .description("list the controlled fields, find more, and add or remove one")
    .option("--json", "print a line of JSON for each field")
    .configureHelp({ showGlobalOptions: true })
    .action(list);
  fields
    .command("suggest")
    .description("list the stored items' other fields that seem to name entities")
    .action(() => suggest(fields.opts()));
  fields
    .command("add")
    .description("make a field controlled, link its stored values, and wait")
    .argument("[field]", "such as local.contributor.funder")
    .argument("[entity]", "researcher, orgunit, project, journal or a type of your own")
    .option("--suggested", "add every field that `cris fields suggest` lists")
    .action((field: string | undefined, entity: string | undefined, options: Options) =>
      add(field, entity, { ...options, ...fields.opts() }),
    );
  fields
    .command("remove")
    .description("stop controlling a field, drop its links, and wait")
    .argument("<field>")
    .action((field: string) => remove(field, fields.opts()));
}

async function list({ json }: Options): Promise<void> {
  const fields = await withInstallation(async (installation) => (await import("./fields.js")).listFields(installation));
  const widest = (key: "field" | "entity"): number => Math.max(...fields.map((one) => one[key].length));
  const line = ({ field, entity, origin, affiliationOf }: ControlledField): string =>
    `${field.padEnd(widest("field"))}  ${entity.padEnd(widest("entity"))}  ${origin}${affiliationOf ? `, in step with ${affiliationOf}` : ""}`;
  await (json ? writeJsonLines(fields) : writeLines(fields.map(line)));
}

async function suggest({ json }: Options): Promise<void> {
  const { suggestFields } = await import("./suggest-fields.js");
  const suggested = await withInstallation((installation) => suggestFields(installation));
  if (json) return writeJsonLines(suggested);
  return writeLines(suggested.length > 0 ? suggestionLines(suggested) : ["No other field seems to name entities."]);
}

async function add(field: string | undefined, entity: string | undefined, options: Options): Promise<void> {
  if (options.suggested ? field !== undefined : entity === undefined)
    throw new ConfigError("Give a field and a type of entity, or --suggested.");
  const added = await changeFields(async (useCases, installation, wait) => {
    if (field === undefined || entity === undefined) return useCases.addSuggestedFields(installation, wait);
    return [
      await useCases.finishChange(installation, await useCases.startAddingField(installation, field, entity), wait),
    ];
  });
  for (const one of added.filter(({ items }) => items === 0))
    warn(`No stored item has ${one.field}. If it is misspelt, remove it again; otherwise new items will be linked.`);
  if (options.json) return writeJsonLines(added);
  return writeLines(added.length > 0 ? added.map(addedLine) : ["No other field seems to name entities."]);
}

async function remove(field: string, { json }: Options): Promise<void> {
  const removed = await changeFields(async ({ finishChange, startRemovingField }, installation, wait) => [
    await finishChange(installation, await startRemovingField(installation, field), wait),
  ]);
  if (json) return writeJsonLines(removed);
  return writeLines(
    removed.map(({ items }) => `Removed ${field}, and dropped its links on ${counted(items, "item")}.`),
  );
}

async function changeFields(
  work: (useCases: UseCases, installation: Installation, wait: WaitOptions) => Promise<FieldSummary[]>,
): Promise<FieldSummary[]> {
  const useCases = await import("./fields.js");
  const changed = await withInstallation((installation, signal) =>
    withOwnWorkers(installation, () => work(useCases, installation, { signal, onProgress: showProgress })),
  );
  noteFailures(changed);
  return changed;
}
