import { append } from "../../model/collections.js";
import { soleEntity } from "../../model/entity.js";
import { ConfigError } from "../../model/errors.js";
import { counted } from "../../model/text.js";
import { isPublicOutput } from "../../model/work.js";
import type { EntityAt } from "../write/authors.js";
import type { Holdings } from "../write/holdings.js";
import type { Write } from "../write/write-export.js";
import { convertColumns, faultsOf } from "./convert.js";
import { isItemReader } from "./input/item.js";

/** A line of `create` JSON for each public work. Datasets get published, so nothing private is in them. */
export async function writeDatasets(
  { config, deposits, findPublic, mapping, warn }: Holdings,
  write: Write,
): Promise<void> {
  const reader = mapping?.reader;
  if (!mapping || !isItemReader(reader)) {
    throw new ConfigError("The scheme dspace needs a mapping with the format application/vnd.cris.item+json.");
  }
  for (const fault of faultsOf(mapping)) warn(fault);
  const options = { method: "create", contactEmail: config.dataverse.contactEmail } as const;

  await deposits(async (page) => {
    const works = page.filter(({ item }) => isPublicOutput(item));
    const entities = await findPublic(works.flatMap(({ links }) => links.flatMap(({ entity }) => entity ?? [])));
    // One setting that is missing gives every item the same warning.
    const warned = new Map<string, string[]>();
    const lines = works.map(({ repository, item, links }) => {
      const linked = new Map(links.map((link) => [`${link.place} ${link.field}`, soleEntity(link) ?? ""]));
      const entityAt: EntityAt = (field, place) => entities.get(linked.get(`${place} ${field}`) ?? "");
      const { result, warnings } = convertColumns(mapping, reader.columnsOf(item, entityAt), options);
      for (const warning of warnings) append(warned, warning, `${repository}/${item.id}`);
      return `${JSON.stringify(result)}\n`;
    });
    for (const [warning, [first, ...others]] of warned) {
      warn(`item ${first}${others.length > 0 ? ` and ${counted(others.length, "other")}` : ""}: ${warning}`);
    }
    await write(lines.join(""));
  });
}
writeDatasets.scheme = "dspace";
