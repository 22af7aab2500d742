import { type UseQueryResult, useMutation } from "@tanstack/preact-query";
import type { VNode } from "preact";
import type { Overview } from "../../features/monitoring/schemas.js";
import type { RepositoryReport } from "../../model/reports.js";
import type { Page } from "../../model/search.js";
import { counted } from "../../model/text.js";
import { request } from "../api/client.js";
import { refresh, useApi } from "../api/queries.js";
import { href } from "../routes.js";
import { Button } from "../ui/button.js";
import { announceError } from "../ui/notices.js";
import { Loaded } from "../ui/states.js";
import { Time } from "../ui/text.js";
import { Badge, Card, type Tone } from "../ui/view.js";

const STATES: Readonly<Record<RepositoryReport["state"], readonly [Tone, string]>> = {
  new: ["plain", "Not harvested yet"],
  queued: ["plain", "About to be harvested"],
  running: ["good", "Being harvested"],
  interrupted: ["warn", "Interrupted"],
  failing: ["bad", "Failing"],
  ok: ["good", "Up to date"],
};

export function useHarvests(): UseQueryResult<Page<RepositoryReport>> {
  return useApi<Page<RepositoryReport>>(
    "repositories",
    { size: 1000 },
    { refetchInterval: ({ state }) => (state.data?.results.some(isUnderWay) ? 2000 : 30_000) },
  );
}

/** Those that are harvested, and those that are known only from their items. */
export function Repositories({ counts }: { counts: Overview["repositories"] }): VNode {
  const items = new Map(counts.map(({ repository, items }) => [repository, items]));
  return (
    <Card title="Repositories">
      <Loaded query={useHarvests()}>
        {({ results }) => {
          const harvests = new Map(results.map((harvest) => [harvest.name, harvest]));
          const names = [...new Set([...harvests.keys(), ...items.keys()])];
          if (names.length === 0) return <p class="muted">None is harvested, and none has sent an item.</p>;
          return (
            <ul class="rows tight">
              {names.map((name) => {
                const harvest = harvests.get(name);
                return (
                  <li key={name}>
                    <span>
                      <a href={href("items", { repository: name })}>{name}</a>{" "}
                      <span class="muted">· {counted(items.get(name) ?? 0, "item")}</span>
                    </span>
                    {harvest ? <Harvest {...harvest} /> : <span class="hint">From files or events</span>}
                  </li>
                );
              })}
            </ul>
          );
        }}
      </Loaded>
    </Card>
  );
}

function Harvest(report: RepositoryReport): VNode {
  const { name, state, lastSuccess, lastFailure } = report;
  const start = useMutation({
    mutationFn: () => request("POST", `repositories/${encodeURIComponent(name)}/harvest`),
    onSuccess: refresh,
    onError: announceError,
  });
  const busy = start.isPending || isUnderWay(report);
  return (
    <>
      <span class="actions">
        <Badge tone={STATES[state][0]}>{STATES[state][1]}</Badge>
        <Button class="quiet" aria-label={`Harvest now: ${name}`} unavailable={busy} onClick={() => start.mutate()}>
          Harvest now
        </Button>
      </span>
      <p class="hint whole">
        {lastFailure && (state === "failing" || state === "interrupted") && (
          <>
            Failed <Time at={lastFailure.at} />: {lastFailure.cause.replace(/\.$/, "")}.{" "}
          </>
        )}
        {lastSuccess && (
          <>
            Last harvested <Time at={lastSuccess.at} />, with {counted(lastSuccess.records, "record")}.
          </>
        )}
      </p>
    </>
  );
}

function isUnderWay({ state }: RepositoryReport): boolean {
  return state === "queued" || state === "running";
}
