// Controlled fields that are added or removed at run time. Each is one stored setting, laid over the file's table.
import { z } from "zod";
import type { FieldConfig } from "../../model/policy.js";
import type { Config } from "./config.js";
import { AS_AFFILIATION, fieldDefaults } from "./defaults.js";

/** Run-time settings, by canonical key. */
export type Settings = Readonly<Record<string, unknown>>;

const PREFIX = "controlled.";

/** False takes a field of the file's, or a default one, out of control. */
const fieldSetting = z.union([
  z.literal(false),
  z.object({
    entity: z.string(),
    level: z.enum(["institution", "unit"]).optional(),
    affiliationOf: z.string().optional(),
  }),
]);

export type FieldSetting = z.output<typeof fieldSetting>;

export function fieldSettingKey(field: string): string {
  return PREFIX + field;
}

/** By field, in the order of their names, so that every worker reads an item's fields in the same order. */
export function runTimeFields(settings: Settings): ReadonlyMap<string, FieldSetting> {
  const keys = Object.keys(settings).filter((key) => key.startsWith(PREFIX));
  return new Map(
    keys.sort().flatMap((key) => {
      // A value that only a newer version understands is passed over, so that it does not stop this worker.
      const { data } = fieldSetting.safeParse(settings[key]);
      return data === undefined ? [] : [[key.slice(PREFIX.length), data] as const];
    }),
  );
}

/** The configuration with the fields that are controlled at this moment. */
export function configInForce(config: Config, settings: Settings): Config {
  const changes = runTimeFields(settings);
  if (changes.size === 0) return config;
  const fields = new Map<string, FieldConfig>(Object.entries(config.fields));
  for (const [name, setting] of changes) {
    if (!setting) fields.delete(name);
    // Once the file has the field too, its rules for the field are the fuller ones.
    else if (fields.get(name)?.entity !== setting.entity) fields.set(name, fieldDefaults(name, setting));
  }
  for (const [name, setting] of changes) {
    if (!setting || setting.affiliationOf === undefined) continue;
    const people = fields.get(setting.affiliationOf);
    if (people?.entity !== "researcher" || Object.hasOwn(people.mapping, name)) continue;
    fields.set(setting.affiliationOf, { ...people, mapping: { ...people.mapping, [name]: AS_AFFILIATION } });
  }
  return { ...config, fields: Object.fromEntries(fields) };
}
