import { once } from "node:events";
import type { Command } from "commander";
import { withInstallation } from "../features/common/commands/open.js";
import { ConfigError } from "../model/errors.js";

export function addServiceCommands(program: Command): void {
  program
    .command("serve")
    .description("run the HTTP API, the admin page, workers and schedules")
    .action(() => runService(true));
  program
    .command("worker")
    .description("run workers and schedules, without the HTTP API")
    .action(() => runService(false));
}

function runService(withHttp: boolean): Promise<void> {
  return withInstallation(async (installation, signal) => {
    const { startService } = await import("../service.js");
    const workers = await startService(installation);
    try {
      const server = withHttp ? await (await import("../http/server.js")).startHttpServer(installation) : undefined;
      installation.log.info("working");
      if (!signal.aborted) await once(signal, "abort");
      installation.log.info("finishing the work in hand");
      await server?.close();
    } finally {
      await workers.stop();
    }
    // A signal is the usual way to end a service. A database that a newer program has upgraded is an error.
    if (signal.reason instanceof ConfigError) throw signal.reason;
  }, "info");
}
