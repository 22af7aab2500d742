import { type UseQueryResult, useQuery } from "@tanstack/preact-query";
import { ApiError, hasStatus, request } from "./client.js";
import { queryClient, SESSION_KEY } from "./queries.js";

interface Session {
  readonly name: string | null;
}

/** Null when nobody is signed in. */
export function useSession(): UseQueryResult<Session | null> {
  return useQuery({
    queryKey: SESSION_KEY,
    queryFn: () =>
      request<Session>("GET", "session").catch((error: unknown) => {
        if (hasStatus(error, 401)) return null;
        throw error;
      }),
  });
}

/** Who to record as having decided. */
export function author(): string | undefined {
  return queryClient.getQueryData<Session | null>(SESSION_KEY)?.name ?? undefined;
}

export async function signIn(token: string, name: string): Promise<void> {
  // A token is printable ASCII. Other characters would make `fetch` throw, since they do not fit in a header.
  if (!/^[!-~]+$/.test(token)) throw new ApiError(401, "The token is wrong.");
  await request("POST", "session", { body: { name }, headers: { authorization: `Bearer ${token}` } });
  await queryClient.refetchQueries({ queryKey: SESSION_KEY });
  if (!queryClient.getQueryData(SESSION_KEY))
    throw new Error("The token is right, but this browser did not keep the cookie. Allow cookies for this site.");
}

export async function signOut(): Promise<void> {
  await request("DELETE", "session");
  queryClient.setQueryData(SESSION_KEY, null);
  queryClient.removeQueries({ queryKey: ["api"] });
}
