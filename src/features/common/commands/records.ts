// What the commands that take in records have in common.
import { ConfigError, messageOf } from "../../../model/errors.js";
import { parseEvent } from "../../../model/event.js";
import type { IngestSummary, Notice } from "../../../model/reports.js";
import { counted } from "../../../model/text.js";
import { warn } from "./output.js";
import { type ReportOptions, report } from "./summary.js";

export function reportRecords(summary: IngestSummary, options: ReportOptions): Promise<void> {
  const { accepted, duplicates, rejected } = summary;
  if (rejected > 0) process.exitCode = 1;
  const others = `${duplicates > 0 ? `, ${duplicates} seen before` : ""}${rejected > 0 ? `, ${rejected} rejected` : ""}`;
  return report(summary, options, `Accepted ${counted(accepted, "record")}${others}.`);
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
