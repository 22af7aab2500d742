import type { Source } from "../../../formats/read/source.js";
import { InputError } from "../../../model/errors.js";
import type { ListName } from "../../../model/registries.js";
import type { RegistryRecord } from "../../../resolve/registries/registry.js";

/** The file in which one list is published. */
export interface ListFormat {
  readonly list: ListName;
  recognises(source: Source): boolean | Promise<boolean>;
  /** Throws at the first fault, since a copy with holes in it would silently unlink values. */
  read(source: Source): AsyncIterable<readonly RegistryRecord[]>;
}

export function faultAt(line: number, message: string): InputError {
  return new InputError([{ at: `line ${line}`, message }]);
}
