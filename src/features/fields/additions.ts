// Works out what adding a field involves, and stores nothing. So a dry run and a load add exactly the same.
import { hintsIn } from "../../model/field-hints.js";
import type { ControlledField } from "../../model/fields.js";
import type { Config } from "../../runtime/config/config.js";
import {
  configInForce,
  type FieldSetting,
  fieldSettingKey,
  type Settings,
} from "../../runtime/config/run-time-fields.js";
import { describeFields } from "../../runtime/config/settings.js";
import { checkChoice } from "./check-choice.js";
import { fieldInStep } from "./judge/pairing.js";
import type { Sampled } from "./judge/sample.js";
import { suggestFrom } from "./suggest-fields.js";

export interface Addition {
  readonly field: ControlledField;
  /** Undefined for a field of the file's, or a default one, which gets its own rules back. */
  readonly setting: FieldSetting | undefined;
  /** The fields of people who gain or lose their affiliations by it. */
  readonly people: readonly string[];
  /** All run-time settings, once it is made. */
  readonly settings: Settings;
}

export function planAddition(
  file: Config,
  before: Settings,
  sample: readonly Sampled[],
  { field, entity: given }: Pick<ControlledField, "field" | "entity">,
): Addition {
  const config = configInForce(file, before);
  const entity = checkChoice(config, field, given);
  const isConfigured = Object.hasOwn(file.fields, field) && file.fields[field]?.entity === entity;
  const setting = isConfigured ? undefined : settingFor(config, sample, field, entity);
  const { [fieldSettingKey(field)]: _replaced, ...others } = before;
  const settings = setting ? { ...others, [fieldSettingKey(field)]: setting } : others;
  const [was, is] = [before, settings].map((each) => describeFields(file, each).find((one) => one.field === field));
  const people = [...new Set([was, is].flatMap((one) => one?.affiliationOf ?? []))];
  return { field: is ?? { field, entity, origin: "setting" }, setting, people, settings };
}

/** The additions of all the fields that a sample suggests, in the order in which to make them. */
export function planSuggested(file: Config, settings: Settings, sample: readonly Sampled[]): Addition[] {
  const suggested = suggestFrom(sample, file, settings);
  // People come first, since an affiliation field can only be paired with a field that is controlled.
  suggested.sort((one, other) => Number(other.entity === "researcher") - Number(one.entity === "researcher"));
  const additions: Addition[] = [];
  for (const one of suggested) additions.push(planAddition(file, additions.at(-1)?.settings ?? settings, sample, one));
  return additions;
}

function settingFor({ fields }: Config, sample: readonly Sampled[], field: string, entity: string): FieldSetting {
  if (entity !== "orgunit") return { entity };
  const people = Object.keys(fields).filter((name) => fields[name]?.entity === "researcher");
  const level = hintsIn(field).has("unit") ? "unit" : "institution";
  return { entity, level, affiliationOf: fieldInStep(field, people, sample) };
}
