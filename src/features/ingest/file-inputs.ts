import type { InputFile } from "../../formats/read/input-file.js";
import { readFile } from "../../formats/read/read-file.js";
import { entityTypeNamed } from "../../model/entity-item.js";
import { ConfigError } from "../../model/errors.js";
import type { FileOptions } from "../../model/options.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Mappings } from "../../sources/mapping/mapping.js";
import type { Input } from "./inputs.js";

export function fileInputs(installation: Installation, paths: readonly string[], options: FileOptions): Input[] {
  const { format, encoding, valueSeparator, idColumn } = options;
  const mappings = async (): Promise<Mappings> => (await installation.imports()).mappings;
  return paths.map((path) => {
    let copy: InputFile | undefined;
    const keep = (kept: InputFile): void => {
      copy = kept;
    };
    return {
      name: path,
      async *read(onProgress, onEnding, willReadAgain) {
        const entities = options.entities === undefined ? undefined : await listType(installation, options.entities);
        const reading = { entities, mappings, onProgress, copy, keepCopy: willReadAgain ? keep : undefined };
        yield* readFile(path, { format, encoding, valueSeparator, idColumn, ...reading }, onEnding);
      },
    };
  });
}

async function listType(installation: Installation, given: string): Promise<string> {
  const config = await installation.configInForce();
  const types = new Set([
    "researcher",
    "orgunit",
    "project",
    "journal",
    ...Object.values(config.fields).map(({ entity }) => entity),
  ]);
  const type = entityTypeNamed(given);
  if (!types.has(type)) throw new ConfigError(`"${given}" is no type of entity. Use one of: ${[...types].join(", ")}.`);
  return type;
}
