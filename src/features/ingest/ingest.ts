import type { LoadedFields } from "../../model/fields.js";
import type { IngestSummary, Intake } from "../../model/reports.js";
import { storable } from "../../model/storable.js";
import type { Installation } from "../../pipeline/installation.js";
import { Preview } from "../../pipeline/preview.js";
import { startRun } from "../../store/runs.js";
import { readSettings } from "../../store/settings.js";
import type { Addition } from "../fields/additions.js";
import { addField, previewAddingField } from "../fields/fields.js";
import { sampleItems } from "../fields/queries.js";
import { suggestFields, suggestFrom } from "../fields/suggest-fields.js";
import { addingFirst, surveyFields } from "./auto-fields.js";
import { inboxDestination, previewDestination } from "./destinations.js";
import { endLoad } from "./end-load.js";
import type { Input } from "./inputs.js";
import { type LoadOptions, readInto, scopeOf } from "./read-into.js";

/** Reading is far quicker than applying, and gets this much of the progress bar. */
const READING_SHARE = 0.25;
const LONGEST_NAME = 300;

/** Loads records, waits until they are linked and the second pass is made, and says what then stands. It needs workers. */
export async function ingest(
  installation: Installation,
  inputs: readonly Input[],
  options: LoadOptions,
): Promise<IngestSummary & LoadedFields> {
  const { dryRun, onProgress, signal } = options;
  if (dryRun) return previewIngest(installation, inputs, options);
  const intake = await startIngest(installation, inputs, {
    ...options,
    onProgress: (fraction) => onProgress?.(READING_SHARE * fraction),
  });
  const summary = await endLoad(installation, intake.run, {
    signal,
    onProgress: (fraction) => onProgress?.(READING_SHARE + (1 - READING_SHARE) * fraction),
  });
  const suggestedFields = hasFields(intake, options) ? await suggestFields(installation) : [];
  return { ...intake, ...summary, suggestedFields };
}

async function previewIngest(
  installation: Installation,
  inputs: readonly Input[],
  options: LoadOptions,
): Promise<IngestSummary & LoadedFields> {
  const { config, db } = installation;
  const additions = await fieldsToAdd(installation, inputs, options);
  const [preview, sampler] = [await Preview.begin(installation), await sampleItems(db)];
  const destination = addingFirst(previewDestination(installation, preview, sampler), additions, (addition) =>
    previewAddingField(installation, preview, addition, options.signal),
  );
  const intake = await readInto(installation, destination, inputs, options);
  const settings = additions.at(-1)?.settings ?? (await readSettings(db));
  return {
    ...intake,
    ...(await preview.endLoad(options.signal)),
    addedFields: destination.addedFields,
    suggestedFields: hasFields(intake, options) ? suggestFrom(sampler.sample, config, settings) : [],
  };
}

/** Queues records as a run, and does not wait for it. A service ends the load. */
export async function startIngest(
  installation: Installation,
  inputs: readonly Input[],
  options: LoadOptions,
): Promise<Intake & Pick<LoadedFields, "addedFields"> & { readonly run: number }> {
  const additions = await fieldsToAdd(installation, inputs, options);
  const names = inputs.map(({ name }) => name).join(", ");
  const run = await startRun(installation.db, "ingest", {
    name: storable(names.slice(0, LONGEST_NAME)),
    ...scopeOf(options),
  });
  const destination = addingFirst(inboxDestination(installation, run), additions, (addition) =>
    addField(installation, addition, { signal: options.signal }),
  );
  return { run, ...(await readInto(installation, destination, inputs, options)), addedFields: destination.addedFields };
}

async function fieldsToAdd(
  installation: Installation,
  inputs: readonly Input[],
  options: LoadOptions,
): Promise<Addition[]> {
  return options.autoFields && options.entities === undefined ? surveyFields(installation, inputs, options) : [];
}

/** A list's columns are not fields to link. */
function hasFields({ accepted }: Intake, { entities }: LoadOptions): boolean {
  return entities === undefined && accepted > 0;
}
