import { readFile, writeFile } from "node:fs/promises";
import type { Command } from "commander";
import { ConfigError, messageOf } from "../../model/errors.js";
import { counted } from "../../model/text.js";
import { packagePath } from "../../package-root.js";
import { readEnvironment } from "../../runtime/config/environment.js";
import { warn, write, writeLines } from "../common/commands/output.js";

export function addConfigCommand(program: Command): void {
  const config = program
    .command("config")
    .description("write and check the configuration file, or make it from DSpace's");
  config
    .command("init")
    .description("write a commented file with the defaults")
    .argument("[file]", "- is standard output", "cris.config.yaml")
    .action(init);
  config.command("check").description("check the file and load its plugins").argument("[file]").action(check);
  config
    .command("import")
    .description("print a configuration made from DSpace's, and list what could not be carried over")
    .argument("<file...>", ".cfg files and Spring XML; a later file overrides an earlier one")
    .action(importFiles);
}

async function init(file: string): Promise<void> {
  const template = await readFile(packagePath("data", "configuration", "template.yaml"));
  if (file === "-") return write(template);
  await writeFile(file, template, { flag: "wx" }).catch((error: NodeJS.ErrnoException) => {
    throw new ConfigError(
      error.code === "EEXIST"
        ? `${file} exists already, and was left as it is.`
        : `Cannot write ${file}: ${messageOf(error)}`,
    );
  });
  return writeLines([`Wrote ${file}.`]);
}

async function check(file: string | undefined): Promise<void> {
  const { loadConfig } = await import("../../runtime/config/load.js");
  const { checkMappings, fillersOf, loadPlugins } = await import("../../pipeline/plugins.js");
  const { checkFolders } = await import("../dataverse/convert-file.js");
  const config = loadConfig(file ?? readEnvironment().configFile);
  const plugins = await loadPlugins(config);
  fillersOf(config, plugins);
  await checkMappings(config, plugins);
  await checkFolders(config.dataverse);
  await writeLines([`The configuration is valid: ${counted(Object.keys(config.fields).length, "controlled field")}.`]);
}

async function importFiles(files: string[]): Promise<void> {
  const { importConfig } = await import("./import-config.js");
  const { yaml, notes } = await importConfig(files);
  await write(yaml);
  for (const { file, line, kind, message } of notes)
    warn(`${file}:${line}: ${kind === "lost" ? "not carried over" : "note"}: ${message}`);
}
