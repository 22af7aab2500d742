// The MetadataFieldMap of each live-import source, as changes to our mapping of that source.
import { basename } from "node:path";
import { append } from "../../../model/collections.js";
import { quote } from "../../../model/untrusted.js";
import type { Bean, Beans } from "./beans.js";
import { type Contributor, contributorOf, fieldOf } from "./contributors.js";
import type { Notes } from "./notes.js";

export interface SourceMapping {
  readonly namespaces?: Readonly<Record<string, string>> | undefined;
  readonly fields: Readonly<Record<string, Contributor | readonly Contributor[]>>;
}

/** Says why the mapping engine refuses a mapping, or gives undefined if it does not. */
export type MappingCheck = (source: string, mapping: SourceMapping) => Promise<string | undefined>;

/** DSpace's sources whose raw records are ours too. What it calls EndNote has the tags of Web of Science. */
const SOURCES: ReadonlyMap<string, string> = new Map([
  ["arxiv", "arxiv"],
  ["pubmed", "pubmed"],
  ["pubmedeurope", "pubmedeu"],
  ["crossref", "crossref"],
  ["datacite", "datacite"],
  ["bibtex", "bibtex"],
  ["ris", "ris"],
  ["endnote", "wos"],
]);

export async function importLiveMappings(
  beans: Beans,
  notes: Notes,
  check: MappingCheck,
): Promise<Record<string, { mapping: SourceMapping }>> {
  const sources: Record<string, { mapping: SourceMapping }> = {};
  for (const map of beans.all().filter((bean) => isFieldMap(bean, beans))) {
    beans.take(map);
    const source = sourceOf(map);
    if (!source || sources[source]) {
      const known = [...SOURCES.keys()].join(", ");
      const why = source
        ? `${source} has one already`
        : `neither its id nor its file's name starts with one of ${known}`;
      notes.lost(map.at, `the field map ${quote(map.id)}: ${why}`);
      // Its contributors go with it, and need no note each.
      for (const { value } of map.entries()) notes.attempt(value);
      continue;
    }
    const mapping = await mappingOf(map, source, beans, notes, check);
    if (Object.keys(mapping.fields).length === 0) continue;
    sources[source] = { mapping };
    notes.remark(map.at, `${quote(map.id)} is laid over the shipped mapping ${source}, whose other fields stay`);
  }
  return sources;
}

async function mappingOf(
  map: Bean,
  source: string,
  beans: Beans,
  notes: Notes,
  check: MappingCheck,
): Promise<SourceMapping> {
  const fields = new Map<string, Contributor[]>();
  let namespaces = new Map<string, string>();
  for (const { at, value } of map.entries()) {
    const scope = { beans, source, namespaces: new Map(namespaces) };
    const rule = notes.attempt(() => ({ contributor: contributorOf(value(), scope), field: fieldOf(value()) }));
    if (!rule) continue;
    const fault = await check(source, written(scope.namespaces, new Map([[rule.field, [rule.contributor]]])));
    if (fault) {
      notes.lost(at, `the mapping of ${rule.field}: ${fault}`);
    } else {
      append(fields, rule.field, rule.contributor);
      namespaces = scope.namespaces;
    }
  }
  return written(namespaces, fields);
}

function written(namespaces: ReadonlyMap<string, string>, fields: ReadonlyMap<string, Contributor[]>): SourceMapping {
  return {
    namespaces: namespaces.size > 0 ? Object.fromEntries(namespaces) : undefined,
    fields: Object.fromEntries([...fields].map(([field, all]) => [field, (all.length === 1 && all[0]) || all])),
  };
}

function isFieldMap({ at, id }: Bean, beans: Beans): boolean {
  if (at.name !== "map") return false;
  const values = at.children.map(({ attributes }) => beans.find(attributes["value-ref"] ?? "")?.className);
  return /FieldMap$/.test(id) || [at.attributes["value-type"], ...values].some((type) => type?.endsWith("Contributor"));
}

function sourceOf({ id, at }: Bean): string | undefined {
  const name = /^(\w+?)(?:Metadata)?FieldMap$/.exec(id)?.[1] ?? /^[a-z]+/i.exec(basename(at.file))?.[0];
  return SOURCES.get(name?.toLowerCase() ?? "");
}
