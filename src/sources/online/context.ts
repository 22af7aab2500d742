import { InputError, isSourceError, SourceError, type SourceFailure } from "../../model/errors.js";
import type { ImportRecord } from "../../model/import-record.js";
import type { Hits, ImportContext } from "../../plugin/import-source.js";
import type { HttpClient, HttpRequest, SourceSettings } from "../../plugin/source-context.js";
import type { MappedRecord, Mapping } from "../mapping/mapping.js";
import type { Service } from "./service.js";

/** A source with its mapping compiled and its settings decided. */
export interface SourceSetup {
  readonly id: string;
  readonly mapping: Mapping;
  readonly service: Service;
  readonly settings: SourceSettings;
}

export const NO_HITS: Hits = { records: [], total: 0 };

const LONGEST_QUOTE = 300;
const BY_STATUS: Readonly<Record<number, SourceFailure>> = {
  401: "refused",
  402: "refused",
  403: "refused",
  404: "not-found",
  410: "not-found",
};

/** The half of a source's context that needs no network. */
export function readingContext(setup: SourceSetup): Pick<ImportContext, "read" | "map"> {
  const { id: source, mapping } = setup;
  const recordOf = ({ id, metadata }: MappedRecord): ImportRecord | undefined =>
    id === undefined ? undefined : { source, id, metadata };
  return {
    map: (raw) => recordOf(mapping.apply(raw)),
    read(reply) {
      try {
        const { records, ...rest } = mapping.read(reply);
        const identified = records.flatMap((record) => recordOf(record) ?? []);
        if (identified.length === 0 && records.length > 0 && rest.total === undefined)
          throw new InputError("none of its records has an id");
        return { ...rest, records: identified };
      } catch (error) {
        if (isSourceError(error))
          throw new SourceError(error.failure, `${source} says: ${quoted(error.message, setup)}`);
        if (!(error instanceof InputError)) throw error;
        throw new SourceError("unavailable", `This is no usable reply of ${source}: ${quoted(error.message, setup)}`);
      }
    },
  };
}

export function importContext(setup: SourceSetup, http: HttpClient): ImportContext {
  return {
    ...readingContext(setup),
    http,
    settings: setup.settings,
    async fetch(request) {
      const reply = await http.request(withCredentials(request, setup));
      if (reply.status >= 200 && reply.status < 300) return reply.text();
      const reported = errorIn(reply.text(), setup.mapping);
      const telling = reported?.failure === "bad-request" ? undefined : reported?.failure;
      const failure = telling ?? BY_STATUS[reply.status] ?? "bad-request";
      const detail = reported ? `: ${quoted(reported.message, setup)}` : "";
      const hint = failure === "refused" && setup.service.apiKey ? `. Check sources.${setup.id}.apiKey` : "";
      throw new SourceError(failure, `${setup.id} answered ${reply.status}${detail}${hint}`);
    },
  };
}

function withCredentials(request: HttpRequest, { service, settings }: SourceSetup): HttpRequest {
  const query = { ...service.query, ...request.query };
  const headers = { ...service.headers, ...request.headers };
  for (const key of ["apiKey", "contact"] as const) {
    const [how, value] = [service[key], settings[key]];
    if (!how || !value) continue;
    const text = how.format.split("{}").join(value);
    if (how.query) query[how.query] = text;
    if (how.header) headers[how.header] = text;
  }
  return { ...request, query, headers };
}

function errorIn(reply: string, mapping: Mapping): SourceError | undefined {
  try {
    mapping.read(reply);
  } catch (error) {
    if (isSourceError(error)) return error;
  }
  return undefined;
}

/** A service's message, cut short and without the API key. Services often repeat a key that they refuse. */
function quoted(message: string, { settings: { apiKey } }: SourceSetup): string {
  const safe = apiKey ? message.replaceAll(apiKey, "***").replaceAll(encodeURIComponent(apiKey), "***") : message;
  return safe.length > LONGEST_QUOTE ? `${safe.slice(0, LONGEST_QUOTE).toWellFormed()}...` : safe;
}
