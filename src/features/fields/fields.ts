// Lists, adds and removes controlled fields. Running workers follow a change with their next batch.
import { NotFoundError } from "../../model/errors.js";
import { hintsIn } from "../../model/field-hints.js";
import type { ControlledField, FieldSummary } from "../../model/fields.js";
import type { WaitOptions } from "../../model/options.js";
import { quote } from "../../model/untrusted.js";
import type { Installation } from "../../pipeline/installation.js";
import { scheduleRun, waitForRun } from "../../pipeline/runs.js";
import { reconsiderBlocks, secondPass } from "../../pipeline/second-pass/second-pass.js";
import type { Config } from "../../runtime/config/config.js";
import { type FieldSetting, fieldSettingKey } from "../../runtime/config/run-time-fields.js";
import { describeFields } from "../../runtime/config/settings.js";
import { queueRelinks } from "../../store/reprocess.js";
import { setRunTotal, startRun } from "../../store/runs.js";
import { deleteSetting, readSettings, writeSetting } from "../../store/settings.js";
import { checkChoice } from "./check-choice.js";
import { fieldInStep } from "./judge/pairing.js";
import { sampleItems } from "./queries.js";
import { suggestFields } from "./suggest-fields.js";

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
export async function startAddingField(installation: Installation, field: string, type: string): Promise<FieldChange> {
  const config = await installation.configInForce();
  const entity = checkChoice(config, field, type);
  const before = (await listFields(installation)).find((one) => one.field === field);
  // A field of the file's, or a default one, gets its own rules back.
  const isConfigured =
    Object.hasOwn(installation.config.fields, field) && installation.config.fields[field]?.entity === entity;
  const setting = isConfigured ? undefined : await settingFor(installation, config, field, entity);
  const affiliationOf = setting?.affiliationOf;
  const runs = await change(installation, field, setting, [before?.affiliationOf, affiliationOf]);
  const after = (await listFields(installation)).find((one) => one.field === field);
  return { field, entity, origin: after?.origin ?? "setting", affiliationOf, ...runs };
}

/** Takes a field out of control, and queues its links to be dropped. It is not suggested again. */
export async function startRemovingField(installation: Installation, field: string): Promise<FieldChange> {
  const fields = await listFields(installation);
  const found = fields.find((one) => one.field === field);
  if (!found) {
    const names = fields.map((one) => one.field).join(", ");
    throw new NotFoundError(`${quote(field)} is not a controlled field. These are: ${names}.`);
  }
  return { ...found, ...(await change(installation, field, false, [found.affiliationOf])) };
}

/** Waits until the stored items are in line with a change, and makes the second pass. It needs running workers. */
export async function finishChange(
  installation: Installation,
  { run, runs, ...field }: FieldChange,
  options: WaitOptions,
): Promise<FieldSummary> {
  for (const other of runs) if (other !== run) await waitForRun(installation, other, options);
  const summary = await waitForRun(installation, run, options);
  // A field bears only on entities of its own type, unless it gives researchers their affiliations as new evidence.
  const isEvidence = field.affiliationOf !== undefined;
  if (isEvidence) await reconsiderBlocks(installation);
  const merged = await secondPass(installation, {
    type: isEvidence ? undefined : field.entity,
    signal: options.signal,
  });
  options.signal?.throwIfAborted();
  return { ...field, ...summary, merged };
}

/** Adds every suggested field, and waits. It needs running workers. */
export async function addSuggestedFields(installation: Installation, options: WaitOptions): Promise<FieldSummary[]> {
  const suggested = await suggestFields(installation);
  // People come first, since an affiliation field can only be paired with a field that is controlled.
  suggested.sort((one, other) => Number(other.entity === "researcher") - Number(one.entity === "researcher"));
  const added: FieldSummary[] = [];
  for (const { field, entity } of suggested)
    added.push(await finishChange(installation, await startAddingField(installation, field, entity), options));
  return added;
}

async function settingFor(
  { db }: Installation,
  { fields }: Config,
  field: string,
  entity: string,
): Promise<Exclude<FieldSetting, false>> {
  if (entity !== "orgunit") return { entity };
  const people = Object.keys(fields).filter((name) => fields[name]?.entity === "researcher");
  const level = hintsIn(field).has("unit") ? "unit" : "institution";
  return { entity, level, affiliationOf: fieldInStep(field, people, await sampleItems(db)) };
}

/** The setting and the work are stored together, so that an interruption cannot leave stored items behind. */
async function change(
  installation: Installation,
  field: string,
  setting: FieldSetting | undefined,
  pairedWith: readonly (string | undefined)[],
): Promise<Pick<FieldChange, "run" | "runs">> {
  const started = await installation.database.transaction(async ({ db }) => {
    const key = fieldSettingKey(field);
    await (setting === undefined ? deleteSetting(db, key) : writeSetting(db, key, setting));
    const relink = async (name: string): Promise<number> => {
      const run = await startRun(db, "field", { field: name });
      await setRunTotal(db, run, await queueRelinks(db, { field: name, since: null }, run));
      return run;
    };
    // The field's own run is queued last, so that whoever follows only that one sees all the work end.
    const runs: number[] = [];
    for (const people of new Set(pairedWith)) if (people !== undefined) runs.push(await relink(people));
    const run = await relink(field);
    return { run, runs: [...runs, run] };
  });
  await scheduleRun(installation, started.run);
  return started;
}
