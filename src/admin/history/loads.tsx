import { useMutation } from "@tanstack/preact-query";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { LoadReport, RollbackSummary } from "../../model/reports.js";
import { counted } from "../../model/text.js";
import { useApi, usePaged } from "../api/queries.js";
import { type Run, startRun } from "../api/runs.js";
import { itemHref, usePage } from "../routes.js";
import { Button } from "../ui/button.js";
import { Dialog } from "../ui/dialog.js";
import { Paged } from "../ui/paged.js";
import { Progress } from "../ui/run.js";
import { Loaded, Refusal } from "../ui/states.js";
import { Time } from "../ui/text.js";
import { number } from "../words.js";

/** The recent loads, each with the way to take it back. */
export function Loads(): VNode {
  const query = usePaged<LoadReport>("loads", { page: usePage("loads"), size: 5 });
  const [chosen, setChosen] = useState<LoadReport>();
  const empty = <p class="muted">Nothing has been loaded in the last 30 days.</p>;
  return (
    <>
      <Paged query={query} label="loads" parameter="loads" empty={empty}>
        {(load) => (
          <li key={load.run}>
            <div>
              <span class={load.canRollBack ? undefined : "undone"}>
                {load.name}: {changesOf(load)}
              </span>
              <p class="hint">
                Run {load.run} · {load.entities && `List of ${load.entities}s · `}
                {load.repository} · <Time at={load.startedAt} />
                {load.rollback !== null && ` · Taken back${load.canRollBack ? " in part" : ""}`}
              </p>
            </div>
            {load.canRollBack && (
              <Button
                class="quiet"
                aria-label={`Take back: ${load.name}, run ${load.run}`}
                onClick={() => setChosen(load)}
              >
                Take back
              </Button>
            )}
          </li>
        )}
      </Paged>
      {chosen && <RollbackDialog load={chosen} onClose={() => setChosen(undefined)} />}
    </>
  );
}

function changesOf({ finished, added, replaced, removed }: LoadReport): string {
  if (!finished) return "not finished";
  return `${counted(added, "item")} added, ${number(replaced)} replaced, ${number(removed)} removed`;
}

function RollbackDialog({ load, onClose }: { load: LoadReport; onClose: () => void }): VNode {
  const { mutate, data, error, isPending } = useMutation({ mutationFn: () => startRun(`runs/${load.run}/rollback`) });
  return (
    <Dialog title={`Take back ${load.name}`} onClose={onClose}>
      {data ? (
        <RollbackReport load={load.run} run={data.id} />
      ) : (
        <p>
          The items that this load added go, and those that it replaced or removed return. Items that have changed since
          stay as they are.
        </p>
      )}
      <Refusal error={error} />
      <div class="actions end">
        <Button onClick={onClose}>{data ? "Close" : "Cancel"}</Button>
        {!data && (
          <Button class="danger" unavailable={isPending} onClick={() => mutate()}>
            Take it back
          </Button>
        )}
      </div>
    </Dialog>
  );
}

function RollbackReport({ load, run }: { load: number; run: number }): VNode {
  return (
    <Loaded query={useApi<Run>(`runs/${run}`)}>
      {({ finished, total, items, failed, removed = 0, replaced = 0, added = 0, orphaned = 0 }) =>
        finished ? (
          <div class="stack" role="status">
            <p>
              <strong>Taken back.</strong> {counted(removed, "item")} removed, and {number(replaced + added)} restored.
              {orphaned > 0 && ` ${counted(orphaned, "entity is", "entities are")} no longer public.`}
              {failed > 0 && ` ${counted(failed, "piece")} of work failed; see Failures.`}
            </p>
            <Spared load={load} />
          </div>
        ) : (
          <Progress
            label="Taking back. This carries on if you leave the page."
            fraction={total ? items / total : undefined}
          />
        )
      }
    </Loaded>
  );
}

function Spared({ load }: { load: number }): VNode {
  return (
    <Loaded query={useApi<Pick<RollbackSummary, "spared" | "sparedItems">>(`runs/${load}/spared`)}>
      {({ spared, sparedItems }) =>
        spared > 0 && (
          <>
            <p>Spared {counted(spared, "item that has", "items that have")} changed since:</p>
            <ul class="notes">
              {sparedItems.map(({ repository, item }) => (
                <li key={`${repository}/${item}`}>
                  <a href={itemHref(repository, item)}>
                    {repository}/{item}
                  </a>
                </li>
              ))}
            </ul>
          </>
        )
      }
    </Loaded>
  );
}
