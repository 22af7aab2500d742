// The queries that several views make.
import type { UseQueryOptions, UseQueryResult } from "@tanstack/preact-query";
import type { SourceHealth } from "../../features/monitoring/schemas.js";
import type { EntityLabel, Link } from "../../model/entity.js";
import type { ControlledField } from "../../model/fields.js";
import type { LinkedItem } from "../../model/item.js";
import type { Backlog } from "../../model/reports.js";
import type { Options } from "../ui/inputs.js";
import { typePlural } from "../words.js";
import { apiQuery, useApi } from "./queries.js";

const BUSY_MS = 2000;
const IDLE_MS = 15_000;

export function useBacklog(): UseQueryResult<Backlog> {
  return useApi<Backlog>("status", {}, { refetchInterval: ({ state }) => (state.data?.pending ? BUSY_MS : IDLE_MS) });
}

export function useFields(): UseQueryResult<{ fields: ControlledField[] }> {
  // They seldom change, and a change made on this page reads them again.
  return useApi("fields", {}, { staleTime: 60_000 });
}

/** The types of entity that the fields link to, to choose from. */
export function useTypeOptions(): Options {
  const types = new Set(useFields().data?.fields.map(({ entity }) => entity));
  return [...types].map((type) => [type, typePlural(type)]);
}

export interface ItemWithLinks extends LinkedItem {
  readonly links: readonly Link[];
  readonly entities: readonly EntityLabel[];
}

export function itemQuery(repository: string, id: string): UseQueryOptions<ItemWithLinks> {
  return apiQuery(`items/${encodeURIComponent(id)}`, { repository });
}

export function useSources(): UseQueryResult<{ offline: boolean; sources: SourceHealth[] }> {
  return useApi("sources", {}, { refetchInterval: 30_000, staleTime: 2000 });
}
