// Lists, adds and removes controlled fields. Running workers follow a change with their next batch.
import { NotFoundError } from "../../model/errors.js";
import type { ControlledField, FieldSummary } from "../../model/fields.js";
import type { WaitOptions } from "../../model/options.js";
import { quote } from "../../model/untrusted.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Preview } from "../../pipeline/preview.js";
import { scheduleRun, waitForRun } from "../../pipeline/runs.js";
import { reconsiderBlocks, secondPass } from "../../pipeline/second-pass/second-pass.js";
import { fieldSettingKey } from "../../runtime/config/run-time-fields.js";
import { describeFields, policyOf } from "../../runtime/config/settings.js";
import { queueRelinks } from "../../store/reprocess.js";
import { setRunTotal, startRun } from "../../store/runs.js";
import { deleteSetting, readSettings, writeSetting } from "../../store/settings.js";
import { type Addition, planAddition, planSuggested } from "./additions.js";
import { sampleItems } from "./queries.js";

/** A field that has been added or removed, while the stored items are still being brought into line. */
export interface FieldChange extends ControlledField {
  /** The run that decides the field's own values. */
  readonly run: number;
  /** With it, the run that gives people their affiliations from the field, or takes them back. */
  readonly runs: readonly number[];
}

export async function listFields({ config, db }: Installation): Promise<ControlledField[]> {
  return describeFields(config, await readSettings(db));
}

/** Makes a field controlled, and queues its stored values to be linked. Doing it again does no harm. */
export async function startAddingField(
  installation: Installation,
  field: string,
  entity: string,
): Promise<FieldChange> {
  const { config, db } = installation;
  const addition = planAddition(config, await readSettings(db), (await sampleItems(db)).sample, { field, entity });
  return startChange(installation, addition);
}

/** Takes a field out of control, and queues its links to be dropped. It is not suggested again. */
export async function startRemovingField(installation: Installation, field: string): Promise<FieldChange> {
  const fields = await listFields(installation);
  const found = fields.find((one) => one.field === field);
  if (!found) {
    const names = fields.map((one) => one.field).join(", ");
    throw new NotFoundError(`${quote(field)} is not a controlled field. These are: ${names}.`);
  }
  const people = found.affiliationOf === undefined ? [] : [found.affiliationOf];
  return startChange(installation, { field: found, setting: false, people });
}

/** Waits until the stored items are in line with a change, and makes the second pass. It needs running workers. */
export async function finishChange(
  installation: Installation,
  { run, runs, ...field }: FieldChange,
  options: WaitOptions,
): Promise<FieldSummary> {
  for (const other of runs) if (other !== run) await waitForRun(installation, other, options);
  const summary = await waitForRun(installation, run, options);
  if (isEvidence(field)) await reconsiderBlocks(installation);
  const merged = await secondPass(installation, { type: typeToCompare(field), signal: options.signal });
  options.signal?.throwIfAborted();
  return { ...field, ...summary, merged };
}

/** Makes an addition, and waits. It needs running workers. */
export async function addField(
  installation: Installation,
  addition: Addition,
  options: WaitOptions,
): Promise<FieldSummary> {
  return finishChange(installation, await startChange(installation, addition), options);
}

/** What `addField` would do. The preview goes on under the new policy. */
export async function previewAddingField(
  { config }: Installation,
  preview: Preview,
  { field, people, settings }: Addition,
  signal: AbortSignal | undefined,
): Promise<FieldSummary> {
  preview.policy = policyOf(config, settings);
  for (const name of people) await preview.relink({ field: name, since: null }, signal);
  preview.endRun();
  await preview.relink({ field: field.field, since: null }, signal);
  const summary = preview.endRun();
  if (isEvidence(field)) await preview.reconsiderBlocks();
  return { ...field, ...summary, merged: await preview.secondPass({ type: typeToCompare(field), signal }) };
}

/** Adds every field that the stored items suggest, and waits. It needs running workers. */
export async function addSuggestedFields(installation: Installation, options: WaitOptions): Promise<FieldSummary[]> {
  const { config, db } = installation;
  const added: FieldSummary[] = [];
  for (const addition of planSuggested(config, await readSettings(db), (await sampleItems(db)).sample))
    added.push(await addField(installation, addition, options));
  return added;
}

/** Whether the field gives researchers their affiliations, which are evidence of who is who. */
function isEvidence({ affiliationOf }: ControlledField): boolean {
  return affiliationOf !== undefined;
}

/** A field that is no evidence bears only on entities of its own type. */
function typeToCompare(field: ControlledField): string | undefined {
  return isEvidence(field) ? undefined : field.entity;
}

/** The setting and the work are stored together, so that an interruption cannot leave stored items behind. */
async function startChange(
  installation: Installation,
  { field, setting, people }: Omit<Addition, "settings">,
): Promise<FieldChange> {
  const started = await installation.database.transaction(async ({ db }) => {
    const key = fieldSettingKey(field.field);
    await (setting === undefined ? deleteSetting(db, key) : writeSetting(db, key, setting));
    const relink = async (name: string): Promise<number> => {
      const run = await startRun(db, "field", { field: name });
      await setRunTotal(db, run, await queueRelinks(db, { field: name, since: null }, run));
      return run;
    };
    // The field's own run is queued last, so that whoever follows only that one sees all the work end.
    const runs: number[] = [];
    for (const name of people) runs.push(await relink(name));
    const run = await relink(field.field);
    return { run, runs: [...runs, run] };
  });
  await scheduleRun(installation, started.run);
  return { ...field, ...started };
}
