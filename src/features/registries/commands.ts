import { Argument, type Command } from "commander";
import type { WaitOptions } from "../../model/options.js";
import { LIST_LABELS, REGISTRY_NAMES, type RegistryLoad, type RegistryName } from "../../model/registries.js";
import { counted } from "../../model/text.js";
import type { Installation } from "../../pipeline/installation.js";
import { withInstallation } from "../common/commands/open.js";
import { showProgress, writeJson, writeLines } from "../common/commands/output.js";
import { adviceLine, listLine } from "./report.js";

interface Options {
  readonly json?: boolean;
}

const UNCHANGED = "The copy that was loaded stays as it was.";

export function addRegistryCommand(program: Command): void {
  const registry = program.command("registry").description("keep local copies of ROR and of lists of journals");
  registry
    .command("load")
    .description("load a registry's file as it is published: plain, gzipped or zipped")
    .addArgument(new Argument("<registry>", "which registry the file belongs to").choices(REGISTRY_NAMES))
    .argument("<file>", "ROR's data dump; or NLM's J_Medline.txt, DOAJ's CSV or the ISSN-L table. - is standard input")
    .option("--json", "print the result as JSON")
    .action((name: RegistryName, file: string, options: Options) =>
      reportLoad(options, async (installation, waiting) =>
        (await import("./load.js")).loadRegistry(installation, name, file, waiting),
      ),
    );
  registry
    .command("update")
    .description("fetch the newest release of ROR from Zenodo, and load it")
    .option("--json", "print the result as JSON")
    .action((options: Options) =>
      reportLoad(options, async (installation, waiting) =>
        (await import("./update.js")).updateRor(installation, waiting),
      ),
    );
  registry
    .command("status")
    .description("show which releases are loaded")
    .option("--json", "print them as JSON")
    .action(showStatus);
}

async function reportLoad(
  { json }: Options,
  load: (installation: Installation, waiting: WaitOptions) => Promise<RegistryLoad>,
): Promise<void> {
  const result = await withInstallation(
    (installation, signal) =>
      load(installation, { signal, onProgress: showProgress }).catch((error: unknown) => {
        throw signal.aborted ? signal.reason : error;
      }),
    "silent",
    UNCHANGED,
  );
  if (json) return writeJson(result);
  const { list, release, records, changed, replaced } = result;
  if (!changed) return writeLines([`The newest release, ${release}, is loaded already.`]);
  return writeLines([
    `Loaded ${counted(records, "record")} of ${LIST_LABELS[list]} from ${release}.`,
    replaced !== null && `They replace the ${counted(replaced.records, "record")} from ${replaced.release}.`,
    "New items are matched against them. `cris reprocess` does the same for those that are stored.",
  ]);
}

async function showStatus({ json }: Options): Promise<void> {
  const { registryStatus } = await import("./status.js");
  const status = await withInstallation(({ db }) => registryStatus(db));
  if (json) return writeJson(status);
  return writeLines([
    status.lists.length === 0 && "No registry is loaded.",
    ...status.lists.map(listLine),
    ...status.missing.map(adviceLine),
  ]);
}
