import type { VNode } from "preact";
import type { Page } from "../../model/search.js";
import type { Parameters } from "../api/client.js";
import { useApi } from "../api/queries.js";
import { href } from "../routes.js";
import { number } from "../words.js";

const EVERY_MS = 60_000;

function useTotal(path: string, parameters?: Parameters): number {
  return useApi<Page<unknown>>(path, { ...parameters, size: 1 }, { refetchInterval: EVERY_MS }).data?.total ?? 0;
}

/** How much waits for a person's answer. */
export function useWaiting(): Readonly<Record<"duplicates" | "works" | "waiting" | "flagged", number>> {
  return {
    duplicates: useTotal("review/questions"),
    works: useTotal("review/works"),
    waiting: useTotal("enrichments", { state: "waiting" }),
    flagged: useTotal("enrichments", { state: "flagged" }),
  };
}

export function ReviewTabs({ current }: { current: "duplicates" | "works" | "additions" }): VNode {
  const { duplicates, works, waiting, flagged } = useWaiting();
  const drafts = useTotal("entities", { status: "draft" });
  const tabs = [
    ["duplicates", "Likely duplicates", href("review"), duplicates],
    ["works", "Works", href("review/works"), works],
    ["additions", "Additions from sources", href("review/additions"), waiting + flagged],
    ["drafts", "Drafts", href("entities", { status: "draft" }), drafts],
  ] as const;
  return (
    <nav class="tabs" aria-label="What to review">
      {tabs.map(([key, label, address, count]) => (
        <a key={key} href={address} aria-current={key === current ? "page" : undefined}>
          {label} {count > 0 && <span class="badge">{number(count)}</span>}
        </a>
      ))}
    </nav>
  );
}
