import type { LoadedList, RegistryName } from "../../model/registries.js";
import { LIST_LABELS, REGISTRIES } from "../../model/registries.js";
import { counted } from "../../model/text.js";

export function listLine({ list, release, records, loadedAt }: LoadedList): string {
  return `${LIST_LABELS[list]}: ${release}, ${counted(records, "record")}, loaded ${loadedAt}`;
}

export function adviceLine(registry: RegistryName): string {
  return `${REGISTRIES[registry].adds} ${REGISTRIES[registry].howTo}`;
}
