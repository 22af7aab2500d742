import type { SuggestedField } from "../../model/fields.js";
import { PROVENANCE } from "../../model/hidden.js";
import { DEFAULT_REPOSITORY } from "../../model/item.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Config } from "../../runtime/config/config.js";
import { hiddenFields } from "../../runtime/config/hidden-fields.js";
import { isFieldName } from "../../runtime/config/name-checks.js";
import { configInForce, runTimeFields, type Settings } from "../../runtime/config/run-time-fields.js";
import { readSettings } from "../../store/settings.js";
import type { Sampled } from "./judge/sample.js";
import { suggestAmong } from "./judge/suggest.js";
import { sampleItems } from "./queries.js";

/** The stored items' fields that seem to name entities and are not controlled. */
export async function suggestFields({ config, db }: Installation): Promise<SuggestedField[]> {
  return suggestFrom((await sampleItems(db)).sample, config, await readSettings(db));
}

/** The same for any sample, under settings that need not be stored. */
export function suggestFrom(sample: readonly Sampled[], file: Config, settings: Settings): SuggestedField[] {
  const config = configInForce(file, settings);
  const fields = Object.entries(config.fields);
  const excluded = new Set([
    ...hiddenAnywhere(config),
    // These are in use already, or somebody has decided against them.
    ...fields.flatMap(([, { identifiers = {}, metrics }]) => Object.keys({ ...identifiers, ...metrics })),
    ...runTimeFields(settings).keys(),
    // Copied as a private property, which an entity's name could not be.
    ...fields.flatMap(([, { mapping }]) => Object.keys(mapping).filter((from) => mapping[from]?.visibility === 0)),
  ]);
  return suggestAmong(
    sample,
    new Map(fields.map(([field, { entity }]) => [field, entity])),
    (field) => excluded.has(field) || !isFieldName(field),
  );
}

/** The fields that any repository hides. Items that were stored before it did so may still have them. */
export function hiddenAnywhere(config: Config): string[] {
  const repositories = [DEFAULT_REPOSITORY, ...Object.keys(config.repositories)];
  return [PROVENANCE, ...repositories.flatMap((name) => hiddenFields({ ...config, fields: {} }, name))];
}
