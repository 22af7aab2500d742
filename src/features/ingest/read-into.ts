import { entityTypeNamed } from "../../model/entity-item.js";
import { DEFAULT_REPOSITORY } from "../../model/item.js";
import type { FileOptions, IngestOptions } from "../../model/options.js";
import type { Ending } from "../../model/read-result.js";
import type { Intake, Notice } from "../../model/reports.js";
import { storable } from "../../model/storable.js";
import { counted } from "../../model/text.js";
import type { Installation } from "../../pipeline/installation.js";
import { withHistory } from "../memberships/carry-over.js";
import { Completion } from "./complete.js";
import { FileEnd, usualEnding } from "./cut-short.js";
import type { Destination } from "./destinations.js";
import { Identities } from "./identities.js";
import { type Input, readInput } from "./inputs.js";
import { questionName } from "./repository-names.js";

export type LoadOptions = IngestOptions & Pick<FileOptions, "entities">;

/** Reads the inputs into a destination, removes what a complete load lacks, and closes the destination. */
export async function readInto(
  installation: Installation,
  destination: Destination,
  inputs: readonly Input[],
  options: LoadOptions,
): Promise<Intake> {
  const { db } = installation;
  const { complete = false, confirm, dryRun } = options;
  const scope = scopeOf(options);
  const counts = { accepted: 0, duplicates: 0, rejected: 0 };
  const onNotice = (notice: Notice): void => {
    if (notice.kind === "rejected") counts.rejected++;
    options.onNotice?.(notice);
  };
  const identities = new Identities(db, onNotice);
  const completion = complete ? new Completion(db, identities, scope.entities ?? undefined) : undefined;
  const repositories = new Set<string>();
  const enter = async (repository: string, file: string): Promise<void> => {
    // Only a name that the user has typed is asked about, and only while nothing has been stored.
    const asks = repository === scope.repository && counts.accepted === 0 && !dryRun;
    const message = await questionName(installation, repository, asks ? confirm : undefined);
    if (message) onNotice({ kind: "warning", file, message });
    await completion?.cover(repository);
    repositories.add(repository);
  };

  const ends: FileEnd[] = [];
  let ending: Ending | undefined;
  try {
    for (const [at, input] of inputs.entries()) {
      const end = new FileEnd(input.name);
      ends.push(end);
      const onProgress = (fraction: number): void => options.onProgress?.((at + fraction) / inputs.length);
      for await (const records of readInput(input, end, { ...options, onNotice, onProgress })) {
        for (const { event } of records)
          if (!repositories.has(event.repository)) await enter(event.repository, input.name);
        await identities.identify(records);
        const given = records.map(({ event }) => event);
        const events = scope.entities === null ? given : await withHistory(db, given);
        completion?.see(events);
        const { accepted, duplicates } = await destination.take(events, scope.entities === null ? "item" : "row");
        counts.accepted += accepted;
        counts.duplicates += duplicates;
      }
    }
    if (completion && repositories.size === 0) await completion.cover(scope.repository);
    const doubt = completion && doubtAbout(ends, counts.rejected, await usualEnding(db, scope));
    const withheld = await completion?.removeMissing(doubt, confirm, destination.remove);
    if (!withheld) ending = (ends.find((end) => end.ending === "open") ?? ends.find((end) => end.ending))?.ending;
    return { ...counts, ...(withheld && { withheld }) };
  } finally {
    // Also after an interruption, so that what was accepted is summed up in the history.
    await destination.close({ ...scope, complete, ending });
  }
}

export function scopeOf({ repository = DEFAULT_REPOSITORY, entities }: LoadOptions): {
  repository: string;
  entities: string | null;
} {
  return { repository: storable(repository), entities: entities === undefined ? null : entityTypeNamed(entities) };
}

/** Why the records that were read may not be all that the repository has. */
function doubtAbout(ends: readonly FileEnd[], rejected: number, usual: Ending | undefined): string | undefined {
  if (rejected > 0) return `${counted(rejected, "record or file was", "records or files were")} refused`;
  return ends.length === 0 ? "there is no file" : ends.map((end) => end.doubt(usual)).find(Boolean);
}
