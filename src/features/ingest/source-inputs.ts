import { InputError } from "../../model/errors.js";
import type { ImportRecord } from "../../model/import-record.js";
import type { Lookup, LookupOptions } from "../../model/lookup.js";
import type { ReadResult } from "../../model/read-result.js";
import type { Input } from "./inputs.js";

/**
 * Asks a source, or `*`, and gives its records as items to ingest. An item's id is `<source>:<record id>`, so that
 * asking again updates it. Throws when a single source fails; with `*`, a failure is one refused input.
 */
export async function sourceInputs(
  lookup: Lookup,
  source: string,
  wanted: { readonly id: string } | { readonly query: string },
  options: LookupOptions,
): Promise<Input[]> {
  if ("id" in wanted) return [inputOf(source, [await lookup.get(source, wanted.id, options)])];
  const { results, failures } = await lookup.search(source, wanted, options);
  return [
    inputOf(source, results),
    ...failures.map(({ source: name, message }) => ({
      name,
      read(): never {
        throw new InputError(message);
      },
    })),
  ];
}

function inputOf(name: string, records: readonly ImportRecord[]): Input {
  return {
    name,
    async *read() {
      yield records.map(
        ({ source, id, metadata }, at): ReadResult => ({
          kind: "record",
          line: at + 1,
          record: { id: `${source}:${id}`, metadata },
        }),
      );
    },
  };
}
