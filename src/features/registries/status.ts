import type { ListName, LoadedList, RegistryName, RegistryStatus } from "../../model/registries.js";
import { REGISTRY_NAMES } from "../../model/registries.js";
import type { Db } from "../../store/database.js";
import { readCopies } from "../../store/registries.js";

export async function registryStatus(db: Db): Promise<RegistryStatus> {
  const lists = (await readCopies(db)).map(
    ({ registry, list, release, records, loadedAt }): LoadedList => ({
      registry: registry as RegistryName,
      list: list as ListName,
      release,
      records,
      loadedAt: loadedAt.toISOString(),
    }),
  );
  return { lists, missing: REGISTRY_NAMES.filter((name) => !lists.some(({ registry }) => registry === name)) };
}

/** What to recommend after a load. Only the first load does so, since later ones may run from a script every night. */
export async function missingAtFirstLoad(db: Db): Promise<readonly RegistryName[]> {
  const stored = await db.selectFrom("cris.item").select("id").limit(1).executeTakeFirst();
  return stored ? [] : (await registryStatus(db)).missing;
}

export async function loadedList(db: Db, name: ListName): Promise<LoadedList | undefined> {
  return (await registryStatus(db)).lists.find(({ list }) => list === name);
}
