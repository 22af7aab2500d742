import type { VNode } from "preact";
import type { ScheduledRun } from "../../features/monitoring/schemas.js";
import { useApi } from "../api/queries.js";
import { Loaded } from "../ui/states.js";
import { Time } from "../ui/text.js";
import { Card } from "../ui/view.js";
import { sentence } from "../words.js";
import { useHarvests } from "./repositories.js";

const TASKS = new Map([
  ["refresh", "Refresh profiles"],
  ["enrich", "Look items up"],
  ["update-registry", "Fetch the newest ROR"],
  ["reprocess", "Reprocess items"],
]);

export function Schedules(): VNode {
  const query = useApi<{ schedules: ScheduledRun[] }>("schedules", {}, { refetchInterval: 60_000 });
  const harvests = useHarvests().data?.results ?? [];
  return (
    <Card title="Next scheduled runs">
      <Loaded query={query}>
        {({ schedules }) => {
          const runs = [
            ...schedules.map(({ name, task, next }) => ({ what: TASKS.get(task) ?? sentence(task), name, next })),
            ...harvests.flatMap(({ name, nextAt }) => (nextAt ? { what: "Harvest", name, next: nextAt } : [])),
          ].sort((a, b) => a.next.localeCompare(b.next));
          if (runs.length === 0) return <p class="muted">Nothing is scheduled.</p>;
          return (
            <ul class="rows tight">
              {runs.map(({ what, name, next }) => (
                <li key={`${what} ${name}`}>
                  <span>
                    {what} <span class="muted">· {name}</span>
                  </span>
                  <Time at={next} />
                </li>
              ))}
            </ul>
          );
        }}
      </Loaded>
    </Card>
  );
}
