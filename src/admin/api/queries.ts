import {
  keepPreviousData,
  MutationCache,
  QueryCache,
  QueryClient,
  type UseQueryOptions,
  type UseQueryResult,
  useQuery,
} from "@tanstack/preact-query";
import type { Page } from "../../model/search.js";
import { hasStatus, type Parameters, request, withQuery } from "./client.js";

export const SESSION_KEY = ["session"];

export const queryClient: QueryClient = new QueryClient({
  // The server may be on this very machine, so requests are sent even when the browser reports being offline.
  defaultOptions: { queries: { retry: false, networkMode: "always" }, mutations: { networkMode: "always" } },
  queryCache: new QueryCache({ onError: noticeSignOut }),
  mutationCache: new MutationCache({ onError: noticeSignOut }),
});

function noticeSignOut(error: Error): void {
  if (hasStatus(error, 401)) queryClient.setQueryData(SESSION_KEY, null);
}

type Options<Reply> = Omit<UseQueryOptions<Reply>, "queryKey" | "queryFn" | "initialData">;

export function apiQuery<Reply>(path: string, parameters?: Parameters): UseQueryOptions<Reply> {
  const url = withQuery(path, parameters);
  return { queryKey: ["api", url], queryFn: ({ signal }) => request<Reply>("GET", url, { signal }) };
}

export function useApi<Reply>(path: string, parameters?: Parameters, options?: Options<Reply>): UseQueryResult<Reply> {
  return useQuery({ ...apiQuery<Reply>(path, parameters), ...options });
}

/** The page before stays in view until the next has come, so that a list does not flicker. */
export function usePaged<Entry>(path: string, parameters: Parameters): UseQueryResult<Page<Entry>> {
  return useApi<Page<Entry>>(path, parameters, { placeholderData: keepPreviousData });
}

/** Fetches all that is in view again, since a merge or an import can change nearly anything. */
export async function refresh(): Promise<void> {
  // Cached replies that are out of view are dropped, so that no view opens with stale values. The overview is kept,
  // because it is slow to count and has nothing to edit.
  queryClient.removeQueries({
    queryKey: ["api"],
    type: "inactive",
    predicate: ({ queryKey }) => queryKey[1] !== "overview",
  });
  // A request that is under way may have begun before the change, so its reply must not be used.
  await queryClient.cancelQueries({ queryKey: ["api"] });
  await queryClient.invalidateQueries({ queryKey: ["api"] });
}
