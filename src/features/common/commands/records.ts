// What the commands that take in records have in common.
import { ConfigError, messageOf } from "../../../model/errors.js";
import { parseEvent } from "../../../model/event.js";
import type { IngestSummary, LoadOutcome, Notice } from "../../../model/reports.js";
import { counted } from "../../../model/text.js";
import { withheldMessage } from "../../ingest/withheld.js";
import { type Line, warn, writeLines } from "./output.js";
import { type ReportOptions, report } from "./summary.js";

const WARNINGS_SHOWN = 5;

export function reportRecords(summary: IngestSummary, options: ReportOptions): Promise<void> {
  const { run, accepted, duplicates, rejected, withheld, added, replaced, removed } = summary;
  if (rejected > 0 || withheld) process.exitCode = 1;
  if (withheld) warn(withheldMessage(withheld));
  // The notices have said why, and a receipt full of zeros would only hide them.
  if (rejected > 0 && accepted + duplicates === 0 && !options.json)
    return writeLines([`Accepted 0 records, ${rejected} rejected.`]);
  const others = `${duplicates > 0 ? `, ${duplicates} seen before` : ""}${rejected > 0 ? `, ${rejected} rejected` : ""}`;
  const opening = [
    `Accepted ${counted(accepted, "record")}${others}.`,
    added < accepted && `Added ${counted(added, "item")}, and replaced ${counted(replaced, "stored item")}.`,
    ...replacementLines(summary),
    removed > 0 && `Removed ${counted(removed, "item")}.`,
  ];
  const canUndo = run !== undefined && added + replaced + removed > 0;
  return report(summary, options, opening, [canUndo && `To take this load back: cris rollback ${run}`]);
}

function replacementLines({ thinner, retitled, warnings }: LoadOutcome): Line[] {
  const doubts = [thinner > 0 && `${thinner} with fewer fields`, retitled > 0 && `${retitled} with another title`];
  return [
    warnings.length > 0 && `Warning: among the replacements are ${doubts.filter(Boolean).join(" and ")}:`,
    ...warnings.slice(0, WARNINGS_SHOWN).map((warning) => `  ${warning}`),
    Math.max(thinner, retitled, warnings.length) > WARNINGS_SHOWN && "  and more",
  ];
}

export function onNotice({ kind, file, line, message }: Notice): void {
  const place = line === undefined ? file : `${file}:${line}`;
  warn(message.startsWith(file) ? message : `${place}: ${kind === "warning" ? "warning: " : ""}${message}`);
}

/** Parses `--repository` by the rule for events. A bad name then gives one error, not one for every record. */
export function repositoryName(name: string): string {
  try {
    return parseEvent({ type: "Delete", repository: name, item: { id: "any" } }).repository;
  } catch (error) {
    throw new ConfigError(`--${messageOf(error)}`);
  }
}
