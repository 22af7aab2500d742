import { basename } from "node:path";
import { blameFile, type InputFile, nameOf, withInputFile } from "../../formats/read/input-file.js";
import type { WaitOptions } from "../../model/options.js";
import type { RegistryLoad, RegistryName } from "../../model/registries.js";
import { storable } from "../../model/storable.js";
import type { Installation } from "../../pipeline/installation.js";
import { REGISTRY_KINDS } from "../../resolve/registries/kinds.js";
import { withPublishedList } from "./files/read-registry.js";
import { withScratchFile } from "./files/scratch.js";
import { loadedList } from "./status.js";

/** Reading the file takes about this share of a load's time. The rest goes to building the index. */
const READING_SHARE = 0.8;

/** Loads a registry's file, or standard input for `-`. */
export function loadRegistry(
  installation: Installation,
  registry: RegistryName,
  path: string,
  options: WaitOptions = {},
): Promise<RegistryLoad> {
  return withInputFile(path, (file) => loadFile(installation, registry, file, basename(nameOf(path)), options));
}

/** Loads a file that arrives over the network. */
export function loadContent(
  installation: Installation,
  registry: RegistryName,
  fileName: string,
  content: AsyncIterable<Uint8Array>,
  options: WaitOptions = {},
): Promise<RegistryLoad> {
  return withScratchFile(content, (file) =>
    loadFile(installation, registry, file, fileName, options).catch((error: unknown) => blameFile(fileName, error)),
  );
}

/** Replaces the copy of the list that the file holds, in one step. A fault or an interruption changes nothing. */
function loadFile(
  { db, registries }: Installation,
  registry: RegistryName,
  file: InputFile,
  fileName: string,
  { signal, onProgress }: WaitOptions,
): Promise<RegistryLoad> {
  const onRead = (fraction: number): void => {
    signal?.throwIfAborted();
    onProgress?.(fraction * READING_SHARE);
  };
  return withPublishedList(registry, file, onRead, async ({ list, records }) => {
    const replaced = (await loadedList(db, list)) ?? null;
    await registries.replace(REGISTRY_KINDS[registry], { list, release: releaseOf(fileName) }, records, signal);
    onProgress?.(1);
    const loaded = await loadedList(db, list);
    if (!loaded) throw new Error(`the copy of ${list} was not stored`);
    return { ...loaded, changed: true, replaced };
  });
}

/** ROR's archive and the files in it give the same name, such as `v1.59-2025-01-23-ror-data`. */
export function releaseOf(fileName: string): string {
  return storable(fileName).replace(/(?<=.)(?:_schema_v2)?(?:\.(?:json|txt|csv|xlsx|zip|gz))*$/i, "");
}
