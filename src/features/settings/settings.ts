import { ConfigError } from "../../model/errors.js";
import type { Installation } from "../../pipeline/installation.js";
import { describeSettings, parseSetting, type SettingInForce, settingKey } from "../../runtime/config/settings.js";
import { deleteSetting, readSettings, writeSetting } from "../../store/settings.js";

export async function listSettings({ config, db }: Installation): Promise<SettingInForce[]> {
  return describeSettings(config, await readSettings(db));
}

export async function getSetting(installation: Installation, key: string): Promise<SettingInForce> {
  const canonical = settingKey(key, await installation.configInForce());
  const setting = (await listSettings(installation)).find((one) => one.key === canonical);
  if (!setting) throw new ConfigError(`There is no setting ${key}.`);
  return setting;
}

/** Running workers follow with their next batch. */
export async function setSetting(installation: Installation, key: string, value: unknown): Promise<SettingInForce> {
  const setting = parseSetting(key, value, await installation.configInForce());
  await writeSetting(installation.db, setting.key, setting.value);
  return getSetting(installation, setting.key);
}

/** Returns what is in force afterwards, or nothing for a field that is no longer controlled. */
export async function unsetSetting(installation: Installation, key: string): Promise<SettingInForce | undefined> {
  const { db } = installation;
  const canonical = Object.hasOwn(await readSettings(db), key)
    ? key
    : settingKey(key, await installation.configInForce());
  await deleteSetting(db, canonical);
  return (await listSettings(installation)).find((one) => one.key === canonical);
}
