// What the commands say about fields.
import type { FieldSummary, LoadedFields, SuggestedField } from "../../model/fields.js";
import { counted } from "../../model/text.js";
import { warn, writeLines } from "../common/commands/output.js";
import type { ReportOptions } from "../common/commands/summary.js";

/** What was not used, with the command that would link each field, and the one for all. */
export function suggestionLines(
  suggested: readonly SuggestedField[],
  forAll = "cris fields add --suggested",
): string[] {
  if (suggested.length === 0) return [];
  return [
    `Not linked: ${counted(suggested.length, "field that seems", "fields that seem")} to name entities.`,
    ...suggested.flatMap(({ field, entity, values, estimated, examples }) => {
      const such =
        examples.length > 0
          ? `, such as ${examples
              .slice(0, 2)
              .map((one) => `"${one}"`)
              .join(" and ")}`
          : "";
      return [
        `  ${field}: ${estimated ? "about " : ""}${counted(values, "value")}${such}`,
        `    cris fields add ${field.startsWith("-") ? "-- " : ""}${shellWord(field)} ${entity}`,
      ];
    }),
    ...(suggested.length > 1 ? [`To link them all: ${forAll}`] : []),
  ];
}

/** Prints the end of a load's receipt. With `json`, the summary has said it all. */
export async function reportFields(
  { addedFields = [], suggestedFields = [] }: Partial<LoadedFields>,
  { json, dryRun }: ReportOptions,
): Promise<void> {
  noteFailures(addedFields);
  const forAll = dryRun ? "add --auto-fields" : undefined;
  if (!json) await writeLines([...addedFields.map(addedLine), ...suggestionLines(suggestedFields, forAll)]);
}

export function addedLine(added: FieldSummary): string {
  const { field, entity, affiliationOf, items, linked, skipped, created, merged } = added;
  const counts = [
    `linked ${counted(linked, "value")}`,
    skipped > 0 && `skipped ${counted(skipped, "value")}`,
    `created ${counted(created, "entity", "entities")}`,
    merged > 0 && `merged ${counted(merged, "duplicate")}`,
  ];
  const pairing = affiliationOf === undefined ? "" : ` It gives the people in ${affiliationOf} their affiliations.`;
  const stored = items > 0 ? ` On ${counted(items, "stored item")}: ${counts.filter(Boolean).join(", ")}.` : "";
  return `Added ${field} (${entity}).${stored}${pairing}`;
}

/** Warns of work that failed, and sets the exit code. */
export function noteFailures(changed: readonly FieldSummary[]): void {
  const failed = changed.reduce((sum, one) => sum + one.failed, 0);
  if (failed === 0) return;
  process.exitCode = 1;
  warn(`${counted(failed, "piece")} of work failed; see \`cris status\`.`);
}

/** A field's name comes from the user's file, and must stay one word when the command is pasted into a shell. */
function shellWord(text: string): string {
  return /^[\p{L}\p{M}\p{N}_.:/-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
