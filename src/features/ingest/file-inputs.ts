import { EarlierWorks } from "../../formats/read/earlier-works.js";
import { readFile } from "../../formats/read/read-file.js";
import { entityTypeNamed } from "../../model/entity-item.js";
import { ConfigError } from "../../model/errors.js";
import { DEFAULT_REPOSITORY } from "../../model/item.js";
import type { FileOptions, IngestOptions } from "../../model/options.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Mappings } from "../../sources/mapping/mapping.js";
import type { Input } from "./ingest.js";

export function fileInputs(
  installation: Installation,
  paths: readonly string[],
  options: FileOptions & Pick<IngestOptions, "repository">,
): Input[] {
  const { format, encoding, valueSeparator, repository = DEFAULT_REPOSITORY } = options;
  const entities = options.entities === undefined ? undefined : listType(installation, options.entities);
  const mappings = async (): Promise<Mappings> => (await installation.imports()).mappings;
  // For the warning that a later file gives a handle or DOI to another work. Within one file that cannot happen.
  const works = paths.length > 1 ? new EarlierWorks() : undefined;
  return paths.map((path) => ({
    name: path,
    read: (onProgress) =>
      readFile(
        path,
        { format, encoding, valueSeparator, entities, mappings, onProgress },
        works && { file: path, repository, works },
      ),
  }));
}

function listType({ config }: Installation, given: string): string {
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
