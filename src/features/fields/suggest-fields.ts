import type { SuggestedField } from "../../model/fields.js";
import { PROVENANCE } from "../../model/hidden.js";
import { DEFAULT_REPOSITORY } from "../../model/item.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Config } from "../../runtime/config/config.js";
import { hiddenFields } from "../../runtime/config/hidden-fields.js";
import { isFieldName } from "../../runtime/config/name-checks.js";
import { configInForce, runTimeFields } from "../../runtime/config/run-time-fields.js";
import { readSettings } from "../../store/settings.js";
import type { Sampled } from "./judge/sample.js";
import { suggestAmong } from "./judge/suggest.js";
import { sampleItems } from "./queries.js";

/** The fields that seem to name entities and are not controlled, among the stored items or in another sample. */
export async function suggestFields(
  installation: Installation,
  sample?: readonly Sampled[],
): Promise<SuggestedField[]> {
  const settings = await readSettings(installation.db);
  const config = configInForce(installation.config, settings);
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
    sample ?? (await sampleItems(installation.db)),
    new Map(fields.map(([field, { entity }]) => [field, entity])),
    (field) => excluded.has(field) || !isFieldName(field),
  );
}

/** The fields that any repository hides. Items that were stored before it did so may still have them. */
export function hiddenAnywhere(config: Config): string[] {
  const repositories = [DEFAULT_REPOSITORY, ...Object.keys(config.repositories)];
  return [PROVENANCE, ...repositories.flatMap((name) => hiddenFields({ ...config, fields: {} }, name))];
}
