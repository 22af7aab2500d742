// A repository of the kind `file`: a harvest ingests its file, or the files in its folder, if they have changed.

import { readdir, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { digest } from "../../model/digest.js";
import { InputError, messageOf, SourceError } from "../../model/errors.js";
import type { Intake, Notice } from "../../model/reports.js";
import type { Installation } from "../../pipeline/installation.js";
import type { FileRepository } from "../../runtime/config/file-repository.js";
import { inboxDestination } from "../ingest/destinations.js";
import { fileInputs } from "../ingest/file-inputs.js";
import type { Input } from "../ingest/inputs.js";
import { type LoadOptions, readInto } from "../ingest/read-into.js";
import { withheldMessage } from "../ingest/withheld.js";
import type { NamedRepository } from "./client.js";
import { moveCursor } from "./queries.js";

/** Hidden files, the lock files of office programs, and what a download or an editor has not finished. */
const NOT_DATA = /^[.~]|~$|\.(tmp|part|partial|filepart|crdownload|bak)$|^(thumbs\.db|desktop\.ini)$/i;

/** For each path, a text that changes whenever the file does. It is the cursor. */
type Stamps = Readonly<Record<string, string>>;

/** Throws if anything was refused or withheld, and then keeps the cursor, so that the next harvest reads it again. */
export async function pullFiles(
  installation: Installation,
  { name, config }: NamedRepository<FileRepository>,
  { run, cursor, counts }: { run: number; cursor: unknown; counts: Partial<Intake> },
  options: Pick<LoadOptions, "signal" | "confirm" | "onNotice">,
): Promise<void> {
  const stamps = await stampsOf(resolve(installation.config.folder, config.path), config);
  const known = (cursor ?? {}) as Stamps;
  const paths = Object.keys(stamps);
  const changed = paths.filter((path) => known[path] !== stamps[path]);
  const isSame = changed.length === 0 && (!config.complete || Object.keys(known).length === paths.length);
  const destination = inboxDestination(installation, run);
  if (isSame) return destination.close({});

  let refusal: Notice | undefined;
  const onNotice = (notice: Notice): void => {
    if (notice.kind === "rejected") refusal ??= notice;
    options.onNotice?.(notice);
  };
  const inputs = fileInputs(installation, config.complete ? paths : changed, config).map((input) =>
    refusingChanges(input, stamps, config),
  );
  const intake = await readInto(installation, destination, inputs, {
    ...config,
    ...options,
    repository: name,
    onNotice,
  });
  Object.assign(counts, intake);
  if (refusal) {
    const { file, line, message } = refusal;
    throw new InputError(message.startsWith(file) ? message : `${file}:${line ?? 1}: ${message}`);
  }
  if (intake.withheld) throw new InputError(withheldMessage(intake.withheld, `\`cris harvest ${name} --yes\``));
  await moveCursor(installation.db, run, stamps);
}

/** A file that is still being written may have ended early for us. */
function refusingChanges(input: Input, stamps: Stamps, config: FileRepository): Input {
  return {
    name: input.name,
    async *read(...listeners) {
      yield* input.read(...listeners);
      if ((await stampsOf(input.name, config))[input.name] !== stamps[input.name])
        throw new InputError(`${input.name}: the file changed while it was being read`);
    },
  };
}

/** In the order of the names, so that of two dated exports the later one has the last word. */
async function stampsOf(path: string, { schedule: _, timezone: __, ...settings }: FileRepository): Promise<Stamps> {
  try {
    const names = (await stat(path)).isDirectory() ? await readdir(path) : undefined;
    const paths = names?.filter((name) => !NOT_DATA.test(name)).map((name) => join(path, name)) ?? [path];
    const stamps: Record<string, string> = {};
    for (const one of paths.sort(new Intl.Collator("en", { numeric: true }).compare)) {
      const found = await stat(one);
      if (found.isFile()) stamps[one] = digest(JSON.stringify([found.size, found.mtimeMs, found.ctimeMs, settings]));
    }
    return stamps;
  } catch (error) {
    // A share that is not mounted, or an export that is being replaced, may well be back soon.
    throw new SourceError("unavailable", `${path} cannot be read: ${messageOf(error)}`);
  }
}
