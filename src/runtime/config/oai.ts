import { z } from "zod";
import { repositoryKeys } from "./repository-keys.js";
import { choice, section, text } from "./values.js";

export type OaiRepository = z.output<typeof oaiRepository>;

export const oaiRepository = section({
  kind: choice(["oai"]),
  ...repositoryKeys,
  /** None means the whole repository. */
  sets: z
    .preprocess(
      (input: string | readonly string[]) => (Array.isArray(input) ? input : [input]),
      z.array(text).readonly(),
    )
    .prefault([]),
  /** The metadata prefix. By default the richest on offer. */
  prefix: text.optional(),
});
