import { z } from "zod";
import { type RepositoryKeys, repositoryKeys } from "./repository-keys.js";
import { choice, section, text } from "./values.js";

export interface OaiRepository extends RepositoryKeys {
  readonly kind: "oai";
  /** None means the whole repository. */
  readonly sets: readonly string[];
  /** The metadata prefix. By default the richest on offer. */
  readonly prefix?: string;
}

export const oaiRepository = section({
  kind: choice(["oai"]),
  ...repositoryKeys,
  sets: z
    .preprocess((input: string | readonly string[]) => (Array.isArray(input) ? input : [input]), z.array(text))
    .prefault([]),
  prefix: text.optional(),
});
