// What a load does about the fields that it did not link.
import { InputError } from "../../model/errors.js";
import { parseEvent } from "../../model/event.js";
import type { LoadedFields } from "../../model/fields.js";
import type { ReadResult } from "../../model/read-result.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Input } from "../ingest/inputs.js";
import { addSuggestedFields } from "./fields.js";
import { Sampler } from "./judge/sample.js";
import { suggestFields } from "./suggest-fields.js";

interface Options {
  readonly autoFields?: boolean | undefined;
  readonly dryRun?: boolean | undefined;
  /** Set for a list of entities, whose columns are not fields to link. */
  readonly entities?: string | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** Runs a load of these inputs, and adds to its summary what became of the fields. `autoFields` needs running workers. */
export async function loadWithFields<Summary extends { readonly accepted: number }>(
  installation: Installation,
  inputs: readonly Input[],
  { autoFields, dryRun, entities, signal }: Options,
  load: (inputs: readonly Input[]) => Promise<Summary>,
): Promise<Summary & LoadedFields> {
  // A dry run stores nothing, so its items are sampled on their way in.
  const sampler = dryRun ? new Sampler() : undefined;
  const summary = await load(sampler ? inputs.map((input) => sampling(input, sampler)) : inputs);
  if (entities !== undefined || summary.accepted === 0) return { ...summary, addedFields: [], suggestedFields: [] };
  const addedFields = autoFields && !dryRun ? await addSuggestedFields(installation, { signal }) : [];
  return { ...summary, addedFields, suggestedFields: await suggestFields(installation, sampler?.sample) };
}

function sampling(input: Input, sampler: Sampler): Input {
  async function* read(...listeners: Parameters<Input["read"]>): AsyncIterable<readonly ReadResult[]> {
    for await (const results of input.read(...listeners)) {
      for (const result of results) {
        try {
          if (result.kind === "record") sampler.add(parseEvent(result.record).item);
        } catch (error) {
          // The load itself reports a record that it refuses.
          if (!(error instanceof InputError)) throw error;
        }
      }
      yield results;
    }
  }
  return { ...input, read };
}
