import type { Command } from "commander";
import type { SettingInForce } from "../../runtime/config/settings.js";
import { withInstallation } from "../common/commands/open.js";
import { warn, writeJson, writeLines } from "../common/commands/output.js";

const useCases = (): Promise<typeof import("./settings.js")> => import("./settings.js");

export function addSettingsCommand(program: Command): void {
  const settings = program.command("settings").description("read and change run-time settings");
  settings
    .command("get")
    .description("print the value in force, or all settings")
    .argument("[key]")
    .option("--json", "print JSON, with where each value comes from")
    .action((key: string | undefined, { json }: { json?: boolean }) =>
      withInstallation(async (installation) => {
        const { getSetting, listSettings } = await useCases();
        const found = key === undefined ? await listSettings(installation) : await getSetting(installation, key);
        if (json) await writeJson(found);
        else await writeLines(Array.isArray(found) ? found.map(settingLine) : [String(found.value)]);
      }),
    );
  settings
    .command("set")
    .description("set a value, which beats the configuration file")
    .argument("<key>", "such as create or fields.dc.contributor.author.create")
    .argument("<value>")
    .action((key: string, value: string) =>
      withInstallation(async (installation) => changed(await (await useCases()).setSetting(installation, key, value))),
    );
  settings
    .command("unset")
    .description("go back to the configuration file's value")
    .argument("<key>")
    .action((key: string) =>
      withInstallation(async (installation) => changed(await (await useCases()).unsetSetting(installation, key))),
    );
}

async function changed(setting: SettingInForce | undefined): Promise<void> {
  if (!setting) return;
  await writeLines([settingLine(setting)]);
  warn("New events follow at once. Run `cris reprocess` for the items already stored.");
}

function settingLine({ key, value, origin }: SettingInForce): string {
  return `${key} = ${String(value)} (${origin})`;
}
