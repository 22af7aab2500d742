import { existsSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { ConfigError } from "../../model/errors.js";
import { schemeOf } from "../../model/identifiers.js";
import { isRecord } from "../../model/untrusted.js";
import type { SourceSettings } from "../../plugin/source-context.js";
import type { Config, DataverseConfig } from "./config.js";
import { DEFAULT_CONFIG_FILE } from "./defaults.js";
import { type ConfigFault, describeFault } from "./faults.js";
import { nameFaults } from "./name-checks.js";
import { configSchema } from "./schema.js";
import { statedSettings } from "./settings.js";
import { expandVariables } from "./variables.js";
import { readYamlFile } from "./yaml-file.js";

export type { ConfigInput } from "./schema.js";

/** The keys under which `${NAME}` reads the environment. */
const WITH_SECRETS = ["publishers", "sources", "repositories", "webhooks"];

/**
 * Reads a configuration file: without one, `cris.config.yaml` if present, else the defaults. Throws a ConfigError
 * with one line for each fault, which names the file, the line and the cause.
 */
export function loadConfig(file?: string, env: NodeJS.ProcessEnv = process.env): Config {
  if (!file && !existsSync(DEFAULT_CONFIG_FILE)) return parseConfig({});
  const name = file || DEFAULT_CONFIG_FILE;
  const { content, lineOf } = readYamlFile(name);
  const config = check(content, dirname(resolve(name)), env, (faults) =>
    faults
      .map((fault) => ({ line: lineOf(fault.path), fault }))
      .sort((one, other) => one.line - other.line)
      .map(({ line, fault }) => `${name}:${line}: ${describeFault(fault)}`),
  );
  return { ...config, file: name };
}

/** Checks a `ConfigInput` that a program gives. Relative paths in it start from `folder`. */
export function parseConfig(input: unknown, folder: string = process.cwd()): Config {
  return check(input, resolve(folder), process.env, (faults) => faults.map(describeFault));
}

function check(
  given: unknown,
  folder: string,
  env: NodeJS.ProcessEnv,
  describe: (faults: readonly ConfigFault[]) => string[],
): Config {
  const unexpanded: ConfigFault[] = [];
  const expanded = (input: Record<string, unknown>): Record<string, unknown> =>
    Object.fromEntries(WITH_SECRETS.map((key) => [key, expandVariables(input[key], [key], env, unexpanded)]));
  const input = isRecord(given) ? { ...withoutExtensions(given), ...expanded(given) } : given;
  const { data, error } = configSchema.safeParse(input);
  // A value whose variable is unset would be refused a second time for its form.
  const issues = (error?.issues ?? []).filter(({ path }) => !unexpanded.some((fault) => `${fault.path}` === `${path}`));
  const faults = [...unexpanded, ...issues, ...nameFaults(input)];
  if (!data || faults.length > 0) throw new ConfigError(describe(faults).join("\n"));
  const { extraFields, ...checked } = data;
  return {
    ...checked,
    fields: { ...data.fields, ...extraFields },
    sources: Object.fromEntries(
      Object.entries(data.sources).map(([name, source]) => [schemeOf(name), withMappingPath(source, folder)]),
    ),
    dataverse: withFolders(data.dataverse, folder),
    plugins: data.plugins.map((plugin) => (isPath(plugin, folder) ? resolve(folder, plugin) : plugin)),
    folder,
    stated: statedSettings(input),
  };
}

function withMappingPath(source: SourceSettings, folder: string): SourceSettings {
  return typeof source.mapping === "string" ? { ...source, mapping: resolve(folder, source.mapping) } : source;
}

function withFolders(dataverse: DataverseConfig, folder: string): DataverseConfig {
  const located = (path?: string): string | undefined =>
    path === undefined || /^https?:\/\//i.test(path) ? path : resolve(folder, path);
  return { ...dataverse, mappings: located(dataverse.mappings), blocks: located(dataverse.blocks) };
}

/** As in a Compose file, a top-level key that starts with `x-` is a place for anchors. */
function withoutExtensions(input: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(input).filter(([key]) => !key.startsWith("x-")));
}

/** `filler.js` could be a package's name as well, so it is a path only if the file is there. */
function isPath(plugin: string, folder: string): boolean {
  if (plugin.startsWith(".") || isAbsolute(plugin)) return true;
  return /\.[cm]?[jt]s$/.test(plugin) && existsSync(resolve(folder, plugin));
}
