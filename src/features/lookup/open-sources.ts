// What the commands that name an online source have in common.

import { ConfigError, messageOf, NotFoundError } from "../../model/errors.js";
import { readEnvironment } from "../../runtime/config/environment.js";
import type { ImportService } from "../../sources/import-service.js";

/** The import service of the configuration, without a database. */
export async function openImports(): Promise<ImportService> {
  const environment = readEnvironment();
  const { loadConfig } = await import("../../runtime/config/load.js");
  const { standaloneImports } = await import("./standalone-imports.js");
  return standaloneImports(environment, loadConfig(environment.configFile));
}

/** Throws a `ConfigError` for an unknown source, so that the command exits as it does for any wrong argument. */
export async function requireSource(imports: ImportService, id: string): Promise<void> {
  await imports.source(id).catch((cause: unknown) => {
    if (!(cause instanceof NotFoundError)) throw cause;
    throw new ConfigError(`${messageOf(cause)} \`cris lookup --list\` names them all.`, { cause });
  });
}
