import type { VNode } from "preact";
import { useLocation } from "preact-iso/router";
import { signOut } from "./api/session.js";
import { useBacklog } from "./api/shared-queries.js";
import icon from "./icon.svg";
import { useWaiting } from "./review/tabs.js";
import { href, ROOT } from "./routes.js";
import { Button } from "./ui/button.js";
import { announceError } from "./ui/notices.js";
import { number } from "./words.js";

export function Brand(): VNode {
  return (
    <p class="brand">
      <img src={icon} alt="" width={28} height={28} />
      CRIS
    </p>
  );
}

export function Navigation({ name }: { name: string | null }): VNode {
  const current = useLocation().path.slice(ROOT.length).split("/")[1] ?? "";
  const failed = useBacklog().data?.failed;
  const { duplicates, works, waiting, flagged } = useWaiting();
  const entries: readonly (readonly [view: string, label: string, count?: number])[] = [
    ["", "Overview"],
    ["entities", "Entities"],
    ["items", "Items"],
    ["reports", "Reports"],
    ["works", "Works"],
    ["review", "Review", duplicates + works + waiting + flagged],
    ["fields", "Fields"],
    ["failures", "Failures", failed],
    ["history", "History"],
    ["add", "Add data"],
  ];
  return (
    <header class="side">
      <Brand />
      <nav aria-label="Main">
        {entries.map(([view, label, count]) => (
          <a key={view} href={href(view)} aria-current={view === current ? "page" : undefined}>
            {label} {count ? <span class={`count ${view}`}>{number(count)}</span> : null}
          </a>
        ))}
      </nav>
      <div class="account">
        <bdi class="muted">{name}</bdi>
        <Button class="quiet" onClick={() => void signOut().catch(announceError)}>
          Sign out
        </Button>
      </div>
    </header>
  );
}
