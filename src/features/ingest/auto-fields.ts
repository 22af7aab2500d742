// `autoFields` judges the fields before any record is stored. The records are then linked once, under the final policy,
// and a dry run can do just the same.
import type { FieldSummary } from "../../model/fields.js";
import type { IngestOptions } from "../../model/options.js";
import type { Installation } from "../../pipeline/installation.js";
import { readSettings } from "../../store/settings.js";
import { type Addition, planSuggested } from "../fields/additions.js";
import { sampleItems } from "../fields/queries.js";
import { FileEnd } from "./cut-short.js";
import type { Destination } from "./destinations.js";
import { type Input, readInput } from "./inputs.js";

/** Reads the inputs through in silence, and plans to add the fields that they and the stored items suggest. */
export async function surveyFields(
  { config, db }: Installation,
  inputs: readonly Input[],
  { repository, signal }: IngestOptions,
): Promise<Addition[]> {
  const sampler = await sampleItems(db);
  for (const input of inputs)
    for await (const records of readInput(input, new FileEnd(input.name), { repository, signal, willReadAgain: true }))
      for (const { event } of records) sampler.add(event);
  return planSuggested(config, await readSettings(db), sampler.sample);
}

/** Makes the additions just before the first records are taken, so that a load that is refused adds no field. */
export function addingFirst(
  destination: Destination,
  additions: readonly Addition[],
  add: (addition: Addition) => Promise<FieldSummary>,
): Destination & { readonly addedFields: readonly FieldSummary[] } {
  const addedFields: FieldSummary[] = [];
  return {
    ...destination,
    addedFields,
    async take(events, kind) {
      for (const addition of additions.slice(addedFields.length)) addedFields.push(await add(addition));
      return destination.take(events, kind);
    },
  };
}
