#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { Command, CommanderError } from "commander";
import { addBackupCommands } from "../features/backup/commands.js";
import { Interrupted } from "../features/common/commands/interrupt.js";
import { OutputClosed, warn } from "../features/common/commands/output.js";
import { addCompareCommand } from "../features/compare/commands.js";
import { addConfigCommand } from "../features/configuration/commands.js";
import { addCurationCommands } from "../features/curation/commands.js";
import { addConvertCommand } from "../features/dataverse/commands.js";
import { addEnrichCommand } from "../features/enrichment/commands.js";
import { addExportCommand } from "../features/export/commands.js";
import { addFieldsCommand } from "../features/fields/commands.js";
import { addMatcherCommand } from "../features/fitting/commands.js";
import { addHarvestCommand } from "../features/harvest/commands.js";
import { addIngestCommand } from "../features/ingest/commands.js";
import { addLookupCommand } from "../features/lookup/commands.js";
import { addParseCommand } from "../features/lookup/parse-command.js";
import { addMembershipsCommand } from "../features/memberships/commands.js";
import { addOperationCommands } from "../features/operations/commands.js";
import { addRegistryCommand } from "../features/registries/commands.js";
import { addReportCommands } from "../features/reports/commands.js";
import { addReviewCommand } from "../features/review/commands.js";
import { addRollbackCommand } from "../features/rollback/commands.js";
import { addRorCommand } from "../features/ror/commands.js";
import { addSettingsCommand } from "../features/settings/commands.js";
import { addWorksCommand } from "../features/works/commands.js";
import { addWriteBackCommand } from "../features/write-back/commands.js";
import { ConfigError, messageOf } from "../model/errors.js";
import { VERSION } from "../package-root.js";
import { addServiceCommands } from "./service-commands.js";

// V8 would let garbage grow to four times the memory in use before collecting it.
setFlagsFromString("--heap-growing-percent=30");

// Each command imports its code only when it runs, so that it does not wait for other commands' libraries to load.
const program = new Command("cris")
  .description("Turns the names on repository items into researchers, orgunits, projects and journals.")
  .version(VERSION)
  .exitOverride();
for (const add of [
  addServiceCommands,
  addIngestCommand,
  addHarvestCommand,
  addFieldsCommand,
  addRegistryCommand,
  addRollbackCommand,
  addWriteBackCommand,
  addLookupCommand,
  addParseCommand,
  addExportCommand,
  addMembershipsCommand,
  addReportCommands,
  addConvertCommand,
  addReviewCommand,
  addCurationCommands,
  addRorCommand,
  addWorksCommand,
  addCompareCommand,
  addEnrichCommand,
  addMatcherCommand,
  addSettingsCommand,
  addOperationCommands,
  addBackupCommands,
  addConfigCommand,
])
  add(program);

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeOf(error);
}
// A plugin's timer, or a connection to a server that has gone, must not keep a finished command alive.
setTimeout(() => process.stdout.write("", () => process.exit()), 200).unref();

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof OutputClosed) return 0;
  warn(messageOf(error));
  if (process.env.CRIS_LOG_LEVEL === "debug") console.error(error);
  if (error instanceof Interrupted) return error.exitCode;
  return error instanceof Error && error.name === ConfigError.name ? 2 : 1;
}
