import type { z } from "zod";
import { repositoryKeys } from "./repository-keys.js";
import { choice, onOff, section, text } from "./values.js";

export type FileRepository = z.output<typeof fileRepository>;

/** A file, or a folder of files, that something else keeps up to date. The other keys are the options of `cris ingest`. */
export const fileRepository = section({
  kind: choice(["file"]),
  /** A relative path starts at the configuration file's folder. */
  path: text,
  schedule: repositoryKeys.schedule,
  timezone: repositoryKeys.timezone,
  idColumn: text.optional(),
  complete: onOff.default(false),
  entities: text.optional(),
  format: text.optional(),
  encoding: text.optional(),
  valueSeparator: text.optional(),
});
