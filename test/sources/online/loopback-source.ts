import { parseConfig } from "../../../src/runtime/config/load.js";
import { ImportService } from "../../../src/sources/import-service.js";
import { type Answer, standIn } from "../../support/loopback.js";

export interface Asked {
  path: string;
  query: Record<string, string>;
}

/** A stand-in whose handler and log see each request's path and query decoded. */
export async function serviceStandIn(answer: (asked: Asked) => Answer) {
  const asked: Asked[] = [];
  const server = await standIn(({ path }) => {
    const url = new URL(path, "http://localhost");
    asked.push({ path: url.pathname, query: Object.fromEntries(url.searchParams) });
    return answer(asked[asked.length - 1]);
  });
  return { ...server, asked, settings: { url: server.url, requestsPerSecond: 10_000 } };
}

/** An import service in which one source is a stand-in. */
export async function loopbackSource(id: string, answer: (asked: Asked) => Answer, settings = {}) {
  const server = await serviceStandIn(answer);
  const config = parseConfig({ sources: { [id]: { ...server.settings, ...settings } } });
  return { ...server, imports: new ImportService({ config, offline: true }) };
}

/** The numbers from 1 that a page of `total` hits holds. */
export function hitNumbers(start, size, total: number): number[] {
  return Array.from({ length: Math.max(Math.min(Number(size), total - start), 0) }, (_, at) => Number(start) + at + 1);
}

export const idsOf = ({ results }) => results.map(({ id }) => id);
