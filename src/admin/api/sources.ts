import type { UseQueryResult } from "@tanstack/preact-query";
import type { SourceHealth } from "../../features/monitoring/schemas.js";
import { useApi } from "./queries.js";

export function useSources(): UseQueryResult<{ offline: boolean; sources: SourceHealth[] }> {
  return useApi("sources", {}, { refetchInterval: 30_000, staleTime: 2000 });
}
