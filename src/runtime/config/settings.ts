import type { z } from "zod";
import { ConfigError } from "../../model/errors.js";
import type { ControlledField } from "../../model/fields.js";
import type { FieldConfig, FieldPolicy, Policy } from "../../model/policy.js";
import { isRecord, quote } from "../../model/untrusted.js";
import type { Config } from "./config.js";
import { nearest } from "./nearest.js";
import { configInForce, runTimeFields, type Settings } from "./run-time-fields.js";
import { createMode, matchMode, onOff, strictness } from "./values.js";

export interface SettingInForce<Value = unknown> {
  key: string;
  value: Value;
  /** `global` marks a field's key that follows `create` or `allowsUpdateByDefault`. */
  origin: "setting" | "file" | "default" | "global";
}

const GLOBAL_SETTINGS = { create: createMode, allowsUpdateByDefault: onOff };
const FIELD_SETTINGS = {
  create: createMode,
  match: matchMode,
  strictness,
  requireAuthority: onOff,
  updateEnabled: onOff,
};
const DSPACE_KEYS = ["import.submission.enabled.entity", "cris.import.submission.enabled.entity"];

/** One way to write a key. */
interface Spelling {
  readonly text: string;
  readonly key: string;
  readonly schema: z.ZodType;
}

/** The canonical form of a key. Throws a ConfigError that names the nearest valid one. */
export function settingKey(key: string, config: Config): string {
  return findSetting(key, config).key;
}

/** Checks a setting for storing. The value is text from the command line, or JSON. */
export function parseSetting(key: string, value: unknown, config: Config): { key: string; value: unknown } {
  const setting = findSetting(key, config);
  const result = setting.schema.safeParse(value);
  if (!result.success) throw new ConfigError(`the value of ${setting.key} ${result.error.issues[0]?.message}`);
  return { key: setting.key, value: result.data };
}

/** The rules in force. Stored settings of fields that are no longer controlled have no effect. */
export function policyOf(config: Config, settings: Settings): Policy {
  return new Map(
    Object.entries(configInForce(config, settings).fields).map(([name, field]): [string, FieldPolicy] => {
      const { create, match, strictness, requireAuthority, updateEnabled } = fieldSettings(
        config,
        settings,
        name,
        field,
      );
      return [
        name,
        {
          ...field,
          create: create.value,
          match: match.value,
          strictness: strictness.value,
          requireAuthority: requireAuthority.value,
          updateEnabled: updateEnabled.value,
        },
      ];
    }),
  );
}

/** Every key, with its value in force and where that comes from. */
export function describeSettings(config: Config, settings: Settings): SettingInForce[] {
  return [
    globalSettings(config, settings),
    ...Object.entries(configInForce(config, settings).fields).map(([name, field]) =>
      fieldSettings(config, settings, name, field),
    ),
  ].flatMap((group) => Object.values<SettingInForce>(group));
}

/** The keys to which a valid configuration, as it was written, gives a value. */
export function statedSettings(input: unknown): ReadonlySet<string> {
  const stated = (part: unknown, names: object): string[] =>
    Object.keys(names).filter((name) => isRecord(part) && part[name] != null);
  const tables = isRecord(input) ? [input.fields, input.extraFields].filter(isRecord) : [];
  const fields = [...new Map(tables.flatMap((table) => Object.entries(table)))];
  return new Set([
    ...stated(input, GLOBAL_SETTINGS),
    ...fields.flatMap(([name, field]) => stated(field, FIELD_SETTINGS).map((part) => fieldKey(name, part))),
    ...fields.map(([name]) => fieldKey(name, "entity")),
  ]);
}

/** Every controlled field, and where it comes from. */
export function describeFields(config: Config, settings: Settings): ControlledField[] {
  const changes = runTimeFields(settings);
  return Object.entries(configInForce(config, settings).fields).map(([field, { entity }]) => {
    const added = changes.get(field);
    if (added) return { field, entity, origin: "setting", affiliationOf: added.affiliationOf };
    return { field, entity, origin: config.stated.has(fieldKey(field, "entity")) ? "file" : "default" };
  });
}

/** The value in force for each of a group of settings. */
type InForce<Schemas extends Record<string, z.ZodType>> = {
  [Name in keyof Schemas]: SettingInForce<z.output<Schemas[Name]>>;
};

function globalSettings(config: Config, settings: Settings): InForce<typeof GLOBAL_SETTINGS> {
  return {
    create: inForce(config, settings, "create", createMode, config.create),
    allowsUpdateByDefault: inForce(config, settings, "allowsUpdateByDefault", onOff, config.allowsUpdateByDefault),
  };
}

function fieldSettings(
  config: Config,
  settings: Settings,
  name: string,
  field: FieldConfig,
): InForce<typeof FIELD_SETTINGS> {
  const global = globalSettings(config, settings);
  const decide = <Value>(
    part: string,
    schema: z.ZodType<Value>,
    value: Value,
    follows = false,
  ): SettingInForce<Value> => {
    const found = inForce(config, settings, fieldKey(name, part), schema, value);
    return follows && found.origin === "default" ? { ...found, origin: "global" } : found;
  };
  return {
    create: decide("create", createMode, field.create ?? global.create.value, true),
    match: decide("match", matchMode, field.match),
    strictness: decide("strictness", strictness, field.strictness),
    requireAuthority: decide("requireAuthority", onOff, field.requireAuthority),
    updateEnabled: decide("updateEnabled", onOff, field.updateEnabled ?? global.allowsUpdateByDefault.value, true),
  };
}

function inForce<Value>(
  config: Config,
  settings: Settings,
  key: string,
  schema: z.ZodType<Value>,
  otherwise: Value,
): SettingInForce<Value> {
  // A value that only a newer version understands is passed over, so that it does not stop this worker.
  const stored = Object.hasOwn(settings, key) ? schema.safeParse(settings[key]) : undefined;
  if (stored?.success) return { key, value: stored.data, origin: "setting" };
  return { key, value: otherwise, origin: config.stated.has(key) ? "file" : "default" };
}

function findSetting(given: string, config: Config): Spelling {
  const all = spellings(config);
  const wanted = given.trim();
  const exact = all.filter(({ text }) => text === wanted);
  const [found, ...others] =
    exact.length > 0 ? exact : all.filter(({ text }) => text.toLowerCase() === wanted.toLowerCase());
  if (!found) {
    const valid = all.map(({ text }) => text);
    throw new ConfigError(
      `unknown setting ${JSON.stringify(wanted)}; the nearest valid key is "${nearest(wanted, valid)}"`,
    );
  }
  const rival = others.find(({ key }) => key !== found.key);
  if (rival) throw new ConfigError(`${quote(wanted)} is ambiguous; write "${found.key}" or "${rival.key}"`);
  return found;
}

function spellings(config: Config): Spelling[] {
  const all: Spelling[] = Object.entries(GLOBAL_SETTINGS).map(([key, schema]) => ({ text: key, key, schema }));
  for (const text of DSPACE_KEYS) all.push({ text, key: "create", schema: createMode });
  for (const field of Object.keys(config.fields)) {
    for (const [part, schema] of Object.entries(FIELD_SETTINGS)) {
      all.push({ text: fieldKey(field, part), key: fieldKey(field, part), schema });
    }
    // DSpace-CRIS 5 and 6 write the field with dots, later versions with underscores.
    for (const written of [field, field.replaceAll(".", "_")]) {
      for (const prefix of DSPACE_KEYS) {
        all.push({ text: `${prefix}.${written}`, key: fieldKey(field, "create"), schema: createMode });
      }
    }
  }
  return all;
}

function fieldKey(field: string, part: string): string {
  return `fields.${field}.${part}`;
}
