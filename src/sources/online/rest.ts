// Searching and getting as a mapping's `service` describes them, for sources that have no code of their own.
import { SourceError } from "../../model/errors.js";
import type { ImportSource } from "../../plugin/import-source.js";
import type { HttpRequest } from "../../plugin/source-context.js";
import type { RequestTemplate, Service } from "./service.js";
import { fillTemplate, placeholdersIn } from "./template.js";

const FIRST_CURSOR = "*";

export function restGet({ get }: Service): ImportSource["get"] {
  return get && (async (id, { fetch, read }) => read(await fetch(requestOf(get, { id }))).records[0]);
}

export function restSearch({ search, maxPageSize, maxResults = Infinity }: Service): ImportSource["search"] {
  if (!search) return undefined;
  const used = [search.path ?? "", ...Object.values(search.query)].flatMap(placeholdersIn);

  return async (query, { start, size }, { fetch, read }) => {
    const ask = async (values: Record<string, string | number>): Promise<ReturnType<typeof read>> =>
      read(await fetch(requestOf(search, { query, ...values })));
    if (used.includes("page")) return ask({ page: start / size + 1, size, start });
    if (used.includes("start")) return ask({ start, size: Math.min(size, maxResults - start) });
    if (!used.includes("cursor")) {
      const { records, total } = await ask({ size: start + size });
      return { records: records.slice(start, start + size), total: total ?? records.length };
    }
    // A cursor cannot jump, so the hits before the wanted ones are walked in pages as large as allowed.
    let cursor = FIRST_CURSOR;
    for (let passed = 0; passed < start; passed += maxPageSize) {
      const { next, total } = await ask({ cursor, size: Math.min(maxPageSize, start - passed) });
      if (!next || next === cursor || (total ?? Infinity) <= start) return { records: [], total };
      cursor = next;
    }
    return ask({ cursor, size });
  };
}

function requestOf({ path = "", query }: RequestTemplate, values: Record<string, string | number>): HttpRequest {
  const textOf = (name: string): string => String(values[name] ?? "").toWellFormed();
  const url = fillTemplate(path, (name) => encodeURIComponent(textOf(name)));
  // A URL parser reads "." and ".." as steps along the path even when they are escaped, so they are refused.
  if (/(^|\/)\.\.?(\/|$)/.test(url)) throw new SourceError("bad-request", "full stops alone are no id and no query");
  const filled = Object.entries(query).map(([name, template]) => [name, fillTemplate(template, textOf)]);
  return { url, query: Object.fromEntries(filled) };
}
