import { useLocation } from "preact-iso/router";
import { type Parameters, withQuery } from "./api/client.js";

/** Where the page is served. A proxy may have put it below a prefix. */
export const ROOT = new URL(document.baseURI).pathname.replace(/\/$/, "");

export function href(view: string, parameters?: Parameters): string {
  return withQuery(`${ROOT}/${view}`, parameters);
}

export function entityHref(id: string): string {
  return href(`entities/${encodeURIComponent(id)}`);
}

/** The id is in the query, since it can be a URL, whose slashes proxies tend to decode. */
export function itemHref(repository: string, id: string): string {
  return href("items/view", { repository, id });
}

export interface Filters {
  readonly values: Readonly<Record<string, string | undefined>>;
  /** Also goes back to the first page. */
  set(changes: Parameters): void;
}

/** A view's filters live in its URL, so that it can be bookmarked and returned to. */
export function useFilters(): Filters {
  const { path, query, route } = useLocation();
  return {
    values: query,
    set(changes) {
      // Typing calls this after a pause, when `query` may be stale, so the filters are read from the URL itself.
      const present = Object.fromEntries(new URLSearchParams(location.search));
      route(withQuery(path, { ...present, page: undefined, ...changes }), true);
    },
  };
}

/** The page, from 0, that a parameter of the URL names. There it counts from 1, as people do. */
export function usePage(parameter = "page"): number {
  const page = Number(useLocation().query[parameter]);
  return Number.isInteger(page) && page > 0 && page < 1e9 ? page - 1 : 0;
}
