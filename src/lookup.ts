import type { OpenOptions } from "./cris.js";
import type { Lookup } from "./model/lookup.js";
import { readEnvironment } from "./runtime/config/environment.js";
import { loadConfig, parseConfig } from "./runtime/config/load.js";

/** The online sources, without a database. There is nothing to close. */
export async function openLookup({ config, env, plugins }: OpenOptions = {}): Promise<Lookup> {
  const variables = { ...process.env, ...env };
  const environment = readEnvironment(variables);
  const checked =
    typeof config === "object" ? parseConfig(config) : loadConfig(config ?? environment.configFile, variables);
  const { standaloneImports } = await import("./features/lookup/standalone-imports.js");
  return standaloneImports(environment, checked, plugins);
}
