import type { Command } from "commander";
import { ConfigError } from "../../model/errors.js";
import { withInstallation } from "../common/commands/open.js";
import { warn, writeJsonLines, writeLines } from "../common/commands/output.js";
import { type DecisionOptions, decisionCommand, submit } from "../curation/decision-command.js";

interface Options extends DecisionOptions {
  readonly search?: string;
}

export function addRorCommand(program: Command): void {
  decisionCommand(program, "ror <entity>", "list the records of ROR that an orgunit may be, or set its ROR id")
    .argument("[id]", 'a ROR id, or "none"')
    .option("--search <text>", "list the records for this name and place instead")
    .action((entity: string, id: string | undefined, options: Options) => {
      if (id === undefined) return list(entity, options);
      if (options.search !== undefined) throw new ConfigError("Give an id to set, or --search to list, but not both.");
      return submit({ kind: "ror", entity, ror: id === "none" ? null : id }, options);
    });
}

function list(entity: string, { search, json }: Options): Promise<void> {
  return withInstallation(async (installation) => {
    const { rorCandidates } = await import("./candidates.js");
    const { isLoaded, candidates } = await rorCandidates(installation, entity, search);
    if (!isLoaded) warn("ROR is not loaded, so there are no candidates. `cris registry update` fetches it.");
    else if (candidates.length === 0) warn("No record fits. Try --search with the organisation's full name.");
    if (json) return writeJsonLines(candidates);
    return writeLines(
      candidates.map(({ id, probability, name, place }) => `${id}  ${probability.toFixed(2)}  ${name}  (${place})`),
    );
  });
}
