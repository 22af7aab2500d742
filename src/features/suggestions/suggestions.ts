import { FILE_SOURCES } from "../../formats/read/import-records.js";
import { type Fault, InputError, isSourceError, NotFoundError } from "../../model/errors.js";
import type { ImportRecord } from "../../model/import-record.js";
import type { Item } from "../../model/item.js";
import { firstText, type Metadata } from "../../model/metadata.js";
import type { Page } from "../../model/search.js";
import { storable } from "../../model/storable.js";
import { quote } from "../../model/untrusted.js";
import type { Installation } from "../../pipeline/installation.js";
import { itemById } from "../../store/read-items.js";
import { slice } from "./hal.js";
import { type SuggestedChange, suggestChanges } from "./merge/changes.js";
import { formOf } from "./merge/form.js";
import { readUploadedRecords, uploadOf } from "./uploads.js";

/** An online source, a file format, or both under one name. */
export interface SuggestionSource {
  readonly id: string;
  readonly entityType: string;
  readonly by: { readonly query: boolean; readonly id: boolean; readonly metadata: boolean; readonly file: boolean };
}

export type EntrySearch = { readonly query: string } | { readonly metadata: Metadata } | { readonly file: string };

export interface Entries extends Page<ImportRecord> {
  readonly warnings?: readonly Fault[];
}

/** The types of source for DSpace's entity types, where they are not simply its name in lower case. */
const SOURCE_TYPES: ReadonlyMap<string, readonly string[]> = new Map<string, readonly string[]>([
  ["person", ["researcher"]],
  ["funding", ["project"]],
  ...["patent", "product", "dataset"].map((type) => [type, [type, "publication"]] as const),
]);

/** All sources, or those that describe things of one of DSpace's entity types. */
export async function suggestionSources(installation: Installation, entityType?: string): Promise<SuggestionSource[]> {
  const online = await (await installation.imports()).sources();
  const isFormat = (id: string): boolean => FILE_SOURCES.some((format) => format.id === id);
  const all = [
    ...online.map(({ id, entityType, by }) => ({ id, entityType, by: { ...by, file: isFormat(id) } })),
    ...FILE_SOURCES.filter(({ id }) => !online.some((source) => source.id === id)).map(({ id }) => ({
      id,
      entityType: "publication",
      by: { query: false, id: false, metadata: false, file: true },
    })),
  ];
  if (entityType === undefined) return all;
  const types = SOURCE_TYPES.get(entityType.toLowerCase()) ?? [entityType.toLowerCase()];
  return all.filter((source) => types.includes(source.entityType));
}

export async function suggestionSource(installation: Installation, name: string): Promise<SuggestionSource> {
  const source = (await suggestionSources(installation)).find(({ id }) => id.toLowerCase() === name.toLowerCase());
  if (!source) throw new NotFoundError(`There is no source ${quote(name)}.`);
  return source;
}

/** An item as its repository has it, without what enrichment adds: that is the one which a client will patch. */
export async function heldItem({ db }: Installation, repository: string, id: string): Promise<Item | undefined> {
  const row = await itemById(db, storable(repository), storable(id));
  return row?.body ? (JSON.parse(row.body) as Item) : undefined;
}

export function entityTypeOf({ metadata, entityType }: Item): string {
  const stated = typeof entityType === "string" && entityType.toLowerCase() !== "none" ? entityType : "";
  return firstText(metadata, "dspace.entity.type") ?? (stated || "Publication");
}

export async function findEntries(
  installation: Installation,
  { id, by }: SuggestionSource,
  search: EntrySearch,
  { page, size }: { readonly page: number; readonly size: number },
): Promise<Entries> {
  const way = "file" in search ? "file" : "query" in search ? "query" : "metadata";
  if (!by[way]) throw new InputError(`The source ${id} is not ${way}-based.`);
  if (!("file" in search)) return (await installation.imports()).search(id, search, { page, size });
  const read = await readUploadedRecords(installation, search.file, id);
  if (!read)
    throw new InputError([{ at: "bitstream", message: `there is no upload ${quote(search.file)}, or it has expired` }]);
  return { ...slice(read.records, { page, size }), warnings: read.warnings };
}

export async function getEntry(
  installation: Installation,
  source: SuggestionSource,
  id: string,
): Promise<ImportRecord> {
  const missing = `The source ${source.id} has no entry ${quote(id)}`;
  const file = source.by.file ? uploadOf(id) : undefined;
  if (file) {
    const read = await readUploadedRecords(installation, file, source.id);
    const record = read?.records.find((one) => one.id === id);
    if (!record) throw new NotFoundError(read ? `${missing}.` : `${missing}. Its upload may have expired.`);
    return record;
  }
  if (!source.by.id || !id.trim()) throw new NotFoundError(`${missing}.`);
  try {
    return await (await installation.imports()).get(source.id, id);
  } catch (error) {
    // An id that the source cannot even read is one that it does not have.
    if (isSourceError(error) && error.failure === "bad-request")
      throw new NotFoundError(`${missing}: ${error.message}`);
    throw error;
  }
}

/** Without an item, the changes are those that would make one from the entry. */
export async function changesFor(
  installation: Installation,
  entry: ImportRecord,
  item: Item | undefined,
): Promise<SuggestedChange[]> {
  return suggestChanges(item?.metadata ?? {}, entry.metadata, formOf(await installation.configInForce()));
}
