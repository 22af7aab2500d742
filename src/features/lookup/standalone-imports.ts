import { loadPlugins } from "../../pipeline/plugins.js";
import type { Plugin } from "../../plugin/plugin.js";
import type { Config } from "../../runtime/config/config.js";
import type { Environment } from "../../runtime/config/environment.js";
import { ImportService } from "../../sources/import-service.js";

/** The import service without a database. Its rate limits and its cache are this process's own. */
export async function standaloneImports(
  { offline }: Environment,
  config: Config,
  own: readonly Plugin[] = [],
): Promise<ImportService> {
  const service = new ImportService({ config, plugins: await loadPlugins(config, own), offline });
  await service.check();
  return service;
}
