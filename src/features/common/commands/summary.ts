import type { LoadOutcome, Problem, RepositoryReport, Summary } from "../../../model/reports.js";
import { counted } from "../../../model/text.js";
import { type Line, writeJson, writeLines } from "./output.js";

export interface ReportOptions {
  readonly json?: boolean;
  readonly dryRun?: boolean;
}

const PROBLEMS_SHOWN = 5;

/** Prints what a run did, and sets the exit code. */
export function report(
  summary: Summary & Partial<LoadOutcome>,
  { json, dryRun }: ReportOptions,
  opening: string | readonly Line[],
  closing: readonly Line[] = [],
): Promise<void> {
  if (summary.failed > 0) process.exitCode = 1;
  if (json) return writeJson(summary);
  const { revived = 0, orphaned = 0, merged = 0 } = summary;
  const types = byCount(summary.createdByType).map(([type, count]) => counted(count, type, type));
  return writeLines([
    dryRun && "Dry run: nothing was stored.",
    ...[opening].flat(),
    summary.late > 0 && `Ignored ${counted(summary.late, "event")} older than the stored item.`,
    `Created ${counted(summary.created, "entity", "entities")}${types.length > 0 ? ` (${types.join(", ")})` : ""}.`,
    merged > 0 && `Merged ${counted(merged, "duplicate")}${dryRun ? "" : " (see `cris decisions`)"}.`,
    revived > 0 && `Brought back ${counted(revived, "entity", "entities")} that had no links.`,
    orphaned > 0 && `Left ${counted(orphaned, "entity", "entities")} without links, and so out of public view.`,
    `Linked ${counted(summary.linked, "value")}.`,
    summary.unresolved > 0 && `Left ${counted(summary.unresolved, "reference")} waiting for an entity.`,
    summary.skipped > 0 && `Skipped ${counted(summary.skipped, "value")}:`,
    ...byCount(summary.skippedByReason).map(([reason, count]) => `${String(count).padStart(7)}  ${reason}`),
    ...unfinishedLines(summary, "look-up"),
    ...closing,
  ]);
}

/** Says what a run has left undone. `noun` is what to call the work that waits. */
export function unfinishedLines({ waiting, waitingBySource, failed, problems }: Summary, noun: string): Line[] {
  const sources = byCount(waitingBySource).map(([source, count]) => `${count} ${source}`);
  return [
    waiting > 0 &&
      `Left ${counted(waiting, noun)} waiting for a source (${sources.join(", ")}); \`cris serve\` and \`cris retry\` try again.`,
    failed > 0 && `${counted(failed, "piece")} of work failed; see \`cris status\`.`,
    ...problems.slice(0, PROBLEMS_SHOWN).map(problemLine),
  ];
}

export function problemLine({ id, state, kind, subject, cause }: Problem): string {
  return `  ${state}: ${kind} ${subject}: ${cause}${id === undefined ? "" : ` [id ${id}]`}`;
}

export function repositoryLine({ name, state, lastSuccess, lastFailure, nextAt }: RepositoryReport): string {
  const facts = [
    lastSuccess && `last harvested ${lastSuccess.at}, ${counted(lastSuccess.records, "record")}`,
    state === "failing" && lastFailure && `at ${lastFailure.at}: ${lastFailure.cause}`,
    nextAt && `next ${nextAt}`,
  ].filter(Boolean);
  return `repository ${name}: ${state}${facts.length > 0 ? ` (${facts.join("; ")})` : ""}`;
}

function byCount(counts: Readonly<Record<string, number>>): [string, number][] {
  return Object.entries(counts).sort(([one, a], [other, b]) => b - a || one.localeCompare(other, "en"));
}
