import { ConfigError } from "../../model/errors.js";
import type { ControlledField } from "../../model/overview.js";
import type { Installation } from "../../pipeline/installation.js";
import { describeSettings, parseSetting, type SettingInForce, settingKey } from "../../runtime/config/settings.js";
import { deleteSetting, readSettings, writeSetting } from "../../store/settings.js";

export function listFields({ config }: Installation): ControlledField[] {
  return Object.entries(config.fields).map(([field, { entity }]) => ({ field, entity }));
}

export async function listSettings({ config, db }: Installation): Promise<SettingInForce[]> {
  return describeSettings(config, await readSettings(db));
}

export async function getSetting(installation: Installation, key: string): Promise<SettingInForce> {
  const canonical = settingKey(key, installation.config);
  const setting = (await listSettings(installation)).find((one) => one.key === canonical);
  if (!setting) throw new ConfigError(`There is no setting ${key}.`);
  return setting;
}

/** Running workers follow with their next batch. */
export async function setSetting(installation: Installation, key: string, value: unknown): Promise<SettingInForce> {
  const setting = parseSetting(key, value, installation.config);
  await writeSetting(installation.db, setting.key, setting.value);
  return getSetting(installation, setting.key);
}

/** Returns what is in force afterwards, or nothing for a field that has left the configuration. */
export async function unsetSetting(installation: Installation, key: string): Promise<SettingInForce | undefined> {
  const { config, db } = installation;
  const canonical = Object.hasOwn(await readSettings(db), key) ? key : settingKey(key, config);
  await deleteSetting(db, canonical);
  return (await listSettings(installation)).find((one) => one.key === canonical);
}
