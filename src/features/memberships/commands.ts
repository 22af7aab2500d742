import { type Command, Option } from "commander";
import { describePeriod, TENSES, type Tense } from "../../model/period.js";
import { withInstallation } from "../common/commands/open.js";
import { warn, write, writeJsonLines, writeLines } from "../common/commands/output.js";

const COLUMNS = ["researcher", "researcherName", "unit", "unitName", "from", "until", "state", "source"] as const;

export function addMembershipsCommand(program: Command): void {
  program
    .command("memberships [entity]")
    .description("list a researcher's units, a unit's members, or everybody's memberships, with their dates")
    .addOption(new Option("--state <state>", "only these").choices(TENSES))
    .option("--json", "print JSON Lines")
    .addOption(new Option("--csv", "print a table for a spreadsheet").conflicts("json"))
    .action(list);
}

function list(entity: string | undefined, options: { state?: Tense; json?: boolean; csv?: boolean }): Promise<void> {
  return withInstallation(async (installation) => {
    const { listMemberships } = await import("./memberships.js");
    const all = await listMemberships(installation, { entity, state: options.state });
    if (options.json) return writeJsonLines(all);
    if (options.csv) {
      const { BYTE_ORDER_MARK, csvRows } = await import("../../formats/write/csv.js");
      return write(BYTE_ORDER_MARK + csvRows([COLUMNS, ...all.map((one) => COLUMNS.map((column) => one[column]))]));
    }
    if (all.length === 0) return warn("No memberships. They come from the departments in a staff list.");
    return writeLines(
      all.map((one) =>
        `${one.state.padEnd(7)}  ${one.researcherName}  in ${one.unitName}  ${describePeriod(one)}`.trimEnd(),
      ),
    );
  });
}
