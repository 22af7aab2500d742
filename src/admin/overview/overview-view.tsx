import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Overview } from "../../features/monitoring/schemas.js";
import { OUTCOMES, type Outcome } from "../../model/entity.js";
import type { Backlog } from "../../model/reports.js";
import { counted } from "../../model/text.js";
import { WaysIn } from "../add/add-view.js";
import { useApi } from "../api/queries.js";
import { useBacklog } from "../api/shared-queries.js";
import { href } from "../routes.js";
import { Loaded } from "../ui/states.js";
import { Card, View } from "../ui/view.js";
import { number, OUTCOME_LABELS, share, typeLabel, typePlural } from "../words.js";
import { Activity } from "./activity.js";
import { OaiEndpoint } from "./oai.js";
import { Registries } from "./registries.js";
import { Repositories } from "./repositories.js";
import { Schedules } from "./schedules.js";
import { Sources } from "./sources.js";

const BUSY_MS = 10_000;
const IDLE_MS = 60_000;

export function OverviewView(): VNode {
  const backlog = useBacklog();
  const busy = Boolean(backlog.data?.pending);
  const overview = useApi<Overview>("overview", {}, { refetchInterval: busy ? BUSY_MS : IDLE_MS });
  useEffect(() => {
    if (!busy) void overview.refetch({ cancelRefetch: false });
  }, [busy]);
  // The first file's summary has to stay in view once that file has filled the overview.
  const [loadedHere, setLoadedHere] = useState(false);
  const { data } = overview;
  const isEmpty = data?.repositories.length === 0 && data.entities.every(({ active, draft }) => active + draft === 0);

  return (
    <View
      title="Overview"
      lead={
        isEmpty &&
        "Nothing is here yet. Load some items, and the names on them become linked researchers, organisations, projects and journals."
      }
    >
      <Loaded query={overview}>
        {({ entities, fields, activity, repositories }) => (
          <>
            {!isEmpty && <EntityCounts entities={entities} />}
            {(isEmpty || loadedHere) && <WaysIn onStart={() => setLoadedHere(true)} />}
            <div class="columns">
              <div class="stack">
                {!isEmpty && <Linked fields={fields} />}
                {!isEmpty && <Activity hours={activity} />}
                <Repositories counts={repositories} />
              </div>
              <div class="stack">
                <Card title="Backlog">
                  <Loaded query={backlog}>{(counts) => <BacklogCounts {...counts} />}</Loaded>
                </Card>
                <Sources />
                <Registries />
                <Schedules />
                <OaiEndpoint />
              </div>
            </div>
          </>
        )}
      </Loaded>
    </View>
  );
}

function EntityCounts({ entities }: Pick<Overview, "entities">): VNode {
  return (
    <ul class="tiles" aria-label="Entities by type">
      {entities.map(({ type, active, draft }) => (
        <li key={type} class="card">
          <a href={href("entities", { type })}>
            <span class="figure">{number(active + draft)}</span>{" "}
            {active + draft === 1 ? typeLabel(type) : typePlural(type)}
          </a>
          {draft > 0 && <a href={href("entities", { type, status: "draft" })}>{counted(draft, "draft")} to approve</a>}
        </li>
      ))}
    </ul>
  );
}

function Linked({ fields }: Pick<Overview, "fields">): VNode {
  const sum = (outcome: Outcome): number => fields.reduce((total, field) => total + field[outcome], 0);
  const all = sum("linked") + sum("waiting") + sum("skipped");
  return (
    <Card title="Values linked">
      {all === 0 ? (
        <p class="muted">
          No item has a value in any of <a href={href("fields")}>the fields that are linked</a>.
        </p>
      ) : (
        <>
          <p>
            <span class="figure">{share(sum("linked"), all)}</span> of the {counted(all, "name")} on items point at an
            entity
          </p>
          <div class="bar" aria-hidden="true">
            {OUTCOMES.filter(sum).map((outcome) => (
              <span key={outcome} class={outcome} style={{ flexGrow: sum(outcome) }} />
            ))}
          </div>
          <ul class="legend">
            {OUTCOMES.map((outcome) => (
              <li key={outcome}>
                <span class={`swatch ${outcome}`} />
                <a href={href("items", { outcome })}>
                  {number(sum(outcome))} {OUTCOME_LABELS[outcome].toLowerCase()}
                </a>
              </li>
            ))}
          </ul>
        </>
      )}
    </Card>
  );
}

function BacklogCounts({ pending, waiting, failed }: Backlog): VNode {
  if (pending + waiting + failed === 0) return <p class="muted">All is up to date.</p>;
  return (
    <ul class="rows tight">
      <li>
        <span>Items still to process</span> <strong>{number(pending)}</strong>
      </li>
      <li>
        <a href={href("failures", { state: "waiting" })}>Waiting for a source</a> <strong>{number(waiting)}</strong>
      </li>
      <li>
        <a href={href("failures", { state: "failed" })}>Failed</a> <strong>{number(failed)}</strong>
      </li>
    </ul>
  );
}
