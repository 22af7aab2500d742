import { Installation } from "../pipeline/installation.js";
import type { Plugin } from "../plugin/plugin.js";
import type { Config } from "../runtime/config/config.js";
import type { Environment } from "../runtime/config/environment.js";
import { lookUp } from "./enrichment/look-up.js";
import { recordSupplements } from "./enrichment/supplements.js";
import { keepReplaced } from "./rollback/kept-states.js";
import { withoutEchoes } from "./write-back/echoes.js";

/** Opens the installation, with the features that take part in the path of an event. */
export function openInstallation(
  environment: Environment,
  config: Config,
  plugins: readonly Plugin[] = [],
): Promise<Installation> {
  return Installation.open(environment, config, plugins, (installation) => ({
    withoutEchoes: (rows) => withoutEchoes(installation, rows),
    supplements: recordSupplements(installation),
    keepReplaced,
    tasks: { enrich: (task, stopping) => lookUp(installation, task, stopping) },
  }));
}
