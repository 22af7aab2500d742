import type { UseQueryResult } from "@tanstack/preact-query";
import type { ComponentChildren, VNode } from "preact";
import { hasStatus } from "../api/client.js";
import { sentence } from "../words.js";
import { Button } from "./button.js";

interface LoadedProps<Data> {
  readonly query: UseQueryResult<Data>;
  readonly children: (data: Data) => ComponentChildren;
}

/** Shows a query's data once it is there, and until then that it is loading or why it failed. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): VNode {
  const { data, error, isPlaceholderData, refetch } = query;
  return (
    <>
      {error && (
        <div class="callout bad" role="alert">
          <p>{sentence(error.message)}</p>
          {!hasStatus(error, 404) && <Button onClick={() => void refetch()}>Try again</Button>}
        </div>
      )}
      {data === undefined && !error && (
        <p class="loading" role="status">
          Loading…
        </p>
      )}
      {data !== undefined && (
        <div class="stack" aria-busy={isPlaceholderData}>
          {children(data)}
        </div>
      )}
    </>
  );
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <p class="empty-title">{title}</p>
      {children && <p class="muted">{children}</p>}
    </div>
  );
}

export function Refusal({ error }: { error: Error | null }): VNode | null {
  return (
    error && (
      <p class="callout bad" role="alert">
        {sentence(error.message)}
      </p>
    )
  );
}
