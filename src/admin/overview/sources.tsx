import type { VNode } from "preact";
import type { SourceHealth } from "../../features/monitoring/schemas.js";
import { counted } from "../../model/text.js";
import { useSources } from "../api/shared-queries.js";
import { Loaded } from "../ui/states.js";
import { Time } from "../ui/text.js";
import { Badge, Card, type Tone } from "../ui/view.js";

const STATES: Readonly<Record<SourceHealth["state"], readonly [Tone, string]>> = {
  failing: ["bad", "Failing"],
  unavailable: ["warn", "Not reached"],
  ok: ["good", "Working"],
  unused: ["plain", "Not asked yet"],
  "needs-key": ["plain", "Needs a key"],
};

export function Sources(): VNode {
  const query = useSources();
  return (
    <Card title="Online sources">
      <Loaded query={query}>
        {({ offline, sources }) => {
          const idle = sources.filter(({ state }) => state === "unused" || state === "needs-key");
          const used = sources.filter((source) => !idle.includes(source));
          return (
            <>
              {offline && <p class="muted">The service is set to work offline. Look-ups wait until it is not.</p>}
              {used.length > 0 && <SourceList sources={used} />}
              {idle.length > 0 && (
                <details>
                  <summary>{counted(idle.length, "source")} not used yet</summary>
                  <SourceList sources={idle} />
                </details>
              )}
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}

function SourceList({ sources }: { sources: readonly SourceHealth[] }): VNode {
  return (
    <ul class="rows tight">
      {sources.map(({ id, name, state, waiting, failed, answeredAt, cause }) => (
        <li key={id}>
          <span>{name}</span>
          <Badge tone={STATES[state][0]}>{STATES[state][1]}</Badge>
          {(cause || answeredAt) && (
            <p class="hint whole">
              {failed > 0 && `${counted(failed, "look-up")} failed. `}
              {waiting > 0 && `${counted(waiting, "look-up")} waiting. `}
              {cause && `Cause: ${cause}. `}
              {answeredAt && (
                <>
                  Last worked <Time at={answeredAt} />.
                </>
              )}
            </p>
          )}
        </li>
      ))}
    </ul>
  );
}
