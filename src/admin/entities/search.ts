import { keepPreviousData, type UseQueryResult, useQuery } from "@tanstack/preact-query";
import type { Entity } from "../../model/entity.js";
import type { Page } from "../../model/search.js";
import { type Parameters, request, withQuery } from "../api/client.js";

export interface CountedEntity extends Entity {
  readonly linkCount: number;
}

/** Text with a digit or a colon is first tried as an identifier. If that finds nothing, it is a name. */
export function useEntitySearch(typed: string, filters: Parameters): UseQueryResult<Page<CountedEntity>> {
  const text = typed.trim();
  return useQuery({
    queryKey: ["api", "entities", text, filters],
    placeholderData: keepPreviousData,
    async queryFn({ signal }) {
      const search = (by: Parameters): Promise<Page<CountedEntity>> =>
        request("GET", withQuery("entities", { ...filters, ...by, counts: true }), { signal });
      const identified = /[\d:]/.test(text) ? await search({ identifier: text }) : undefined;
      return identified?.total ? identified : search({ name: text });
    },
  });
}
