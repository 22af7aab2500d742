import type { UseQueryResult } from "@tanstack/preact-query";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Page } from "../../model/search.js";
import { useFilters } from "../routes.js";
import { number } from "../words.js";
import { Button } from "./button.js";
import { Loaded } from "./states.js";

interface PagedProps<Entry> {
  readonly query: UseQueryResult<Page<Entry>>;
  /** What the entries are, in the plural. */
  readonly label: string;
  /** The URL's parameter for the page, where a view has two lists. */
  readonly parameter?: string;
  readonly empty: ComponentChildren;
  /** Leaves more space around each row. */
  readonly roomy?: boolean;
  /** Puts the rows into something other than a list, such as a table. */
  readonly around?: (rows: VNode[]) => VNode;
  /** Gives an entry's row, with its key. */
  readonly children: (entry: Entry) => VNode;
}

/** One page of a list, with the way to the others. */
export function Paged<Entry>(props: PagedProps<Entry>): VNode {
  const { query, label, parameter = "page", empty, roomy, children } = props;
  const { around = (rows) => <ul class={roomy ? "rows roomy" : "rows"}>{rows}</ul> } = props;
  const filters = useFilters();
  const pager = useRef<HTMLElement>(null);
  const { total = 0, size = 1, page = 0 } = query.data ?? {};
  const last = Math.max(Math.ceil(total / size) - 1, 0);
  const turnTo = (next: number): void => {
    filters.set({ page: filters.values.page, [parameter]: next > 0 ? next + 1 : undefined });
    const list = pager.current?.parentElement;
    if (list && list.getBoundingClientRect().top < 0) list.scrollIntoView();
  };
  // A list can shrink under its last page.
  useEffect(() => {
    if (page > last && !query.isPlaceholderData) turnTo(last);
  }, [page, last, query.isPlaceholderData]);

  return (
    <Loaded query={query}>
      {({ results }) => (
        <>
          {total === 0 ? empty : around(results.map(children))}
          {last > 0 && (
            <nav class="pager" aria-label={`Pages of ${label}`} ref={pager}>
              <span class="muted">
                {number(page * size + 1)}–{number(page * size + results.length)} of {number(total)}
              </span>
              <Button unavailable={page === 0} onClick={() => turnTo(page - 1)}>
                Previous
              </Button>
              <Button unavailable={page >= last} onClick={() => turnTo(page + 1)}>
                Next
              </Button>
            </nav>
          )}
        </>
      )}
    </Loaded>
  );
}
