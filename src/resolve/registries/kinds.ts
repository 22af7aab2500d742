import type { RegistryName } from "../../model/registries.js";
import { JOURNALS } from "../journals/record.js";
import { ROR } from "../ror/record.js";
import type { RegistryKind } from "./registry.js";

/** Every registry that can be loaded. A copy is indexed again when the `keysVersion` of its kind has risen. */
export const REGISTRY_KINDS: Readonly<Record<RegistryName, RegistryKind>> = { ror: ROR, journals: JOURNALS };
