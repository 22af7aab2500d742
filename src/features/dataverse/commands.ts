import { type Command, Option } from "commander";
import type { Finding } from "../../formats/dataverse/mapping/findings.js";
import { METHODS, type Method } from "../../formats/dataverse/method.js";
import { checkEncoding } from "../../formats/read/text/encoding.js";
import { ConfigError } from "../../model/errors.js";
import { counted } from "../../model/text.js";
import { readEnvironment } from "../../runtime/config/environment.js";
import { notBlank } from "../common/commands/arguments.js";
import { warn, writeJson, writeLines } from "../common/commands/output.js";

interface ConvertOptions {
  readonly scheme?: string;
  readonly method: Method;
  readonly mappings?: string;
  readonly blocks?: string;
  readonly encoding?: string;
  readonly check?: boolean;
}

export function addConvertCommand(program: Command): void {
  program
    .command("convert")
    .description("print a metadata file as Dataverse JSON, or check mappings")
    .argument("[file]", "- is standard input. With --check, a mapping")
    .option("--scheme <scheme>", "codemeta, datacite, dspace or the scheme of a mapping of yours", notBlank)
    .addOption(new Option("--method <method>", "the Dataverse call that it is for").choices(METHODS).default("update"))
    .option("--mappings <folder>", "your own mappings", notBlank)
    .option("--blocks <folder|url>", "TSV files, or a Dataverse (default: the standard citation block)", notBlank)
    .option("--encoding <encoding>", "the file's encoding (default: recognised by content)")
    .option("--check", "check mappings against the blocks: the file, those of --scheme, or all")
    .action(convert);
}

async function convert(path: string | undefined, options: ConvertOptions): Promise<void> {
  const { scheme, method, encoding: charset } = options;
  const { configFile, offline } = readEnvironment();
  const { loadConfig } = await import("../../runtime/config/load.js");
  const { Catalogue } = await import("../../formats/dataverse/catalogue.js");
  const { checkMappings, convertFile } = await import("./convert-file.js");
  const { contactEmail, mappings, blocks } = { ...loadConfig(configFile).dataverse, ...options };
  const catalogue = await Catalogue.load({ mappings, blocks, offline });
  // With --scheme, the file is one to convert and not a mapping, so --check checks the scheme's mappings.
  if (options.check) return report(await checkMappings(catalogue, scheme ? { scheme } : { path }));

  if (path === undefined || scheme === undefined)
    throw new ConfigError("Name a file and its --scheme, or use --check.");
  if (charset !== undefined) await checkEncoding(charset);
  for await (const converted of convertFile(catalogue, path, { scheme, method, charset, contactEmail })) {
    if ("refusal" in converted) {
      warn(`${converted.place}: ${converted.refusal}`);
      process.exitCode = 1;
    } else {
      for (const warning of converted.warnings) warn(`${converted.place}: ${warning}`);
      await writeJson(converted.result);
    }
  }
}

async function report(checked: readonly (readonly Finding[])[]): Promise<void> {
  const findings = checked.flat();
  const errors = findings.filter(({ level }) => level === "error").length;
  await writeLines([
    ...findings.map(({ level, message }) => `${level}: ${message}`),
    `${counted(errors, "error")} and ${counted(findings.length - errors, "warning")} in ${counted(checked.length, "mapping")}.`,
  ]);
  if (errors > 0) process.exitCode = 1;
}
