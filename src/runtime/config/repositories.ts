// To add a kind: describe its keys, list it in KINDS, and give it a harvester in features/harvest/kinds.ts.
import { z } from "zod";
import { isRecord } from "../../model/untrusted.js";
import { dspaceRepository } from "./dspace.js";
import { fileRepository } from "./file-repository.js";
import { oaiRepository } from "./oai.js";
import { choice } from "./values.js";

const KINDS = { dspace: dspaceRepository, oai: oaiRepository, file: fileRepository };

export type RepositoryKind = keyof typeof KINDS;
export type RepositoryConfig = z.output<(typeof KINDS)[RepositoryKind]>;
/** A repository that is asked over HTTP. */
export type OnlineRepository = Exclude<RepositoryConfig, { kind: "file" }>;

const kindOnly = z.object(
  { kind: choice(Object.keys(KINDS) as RepositoryKind[]) },
  { error: 'must hold "key: value" entries' },
);

/** Checked by the keys of its own kind alone, since a union's faults would name those of every kind. */
export const repository = z.custom<z.input<(typeof KINDS)[RepositoryKind]>>().transform((input, context) => {
  const named = kindOnly.safeParse(isRecord(input) ? { kind: input.kind } : input);
  const checked = named.success ? KINDS[named.data.kind].safeParse(input) : named;
  if (checked.success) return checked.data as RepositoryConfig;
  for (const { path, message } of checked.error.issues) context.issues.push({ code: "custom", path, message, input });
  return z.NEVER;
});
