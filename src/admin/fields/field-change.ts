import { type UseMutationResult, useMutation } from "@tanstack/preact-query";
import { request } from "../api/client.js";
import { followRun } from "../api/runs.js";

/** Adds a field, or without an entity removes it. All that is in view is read again once the stored items follow. */
export function useFieldChange(): UseMutationResult<{ run: number }, Error, { field: string; entity?: string }> {
  return useMutation({
    mutationFn: ({ field, entity }) =>
      request<{ run: number }>(entity ? "PUT" : "DELETE", `fields/${encodeURIComponent(field)}`, {
        body: entity && { entity },
      }),
    onSuccess: ({ run }) => followRun(run),
  });
}
