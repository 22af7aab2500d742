import type { VNode } from "preact";
import type { LoadOutcome, Summary } from "../../model/reports.js";
import { counted } from "../../model/text.js";
import { useApi } from "../api/queries.js";
import type { Run } from "../api/runs.js";
import { href } from "../routes.js";
import { countOfType, number, sentence } from "../words.js";
import { Loaded } from "./states.js";

/** Without a fraction, it only shows that something is under way. */
export function Progress({ label, fraction }: { label: string; fraction?: number | undefined }): VNode {
  return (
    <label class="field">
      {label}
      {/* The key replaces the element, since a progress bar that has had a value cannot lose it again. */}
      <progress key={typeof fraction} value={fraction} />
    </label>
  );
}

/** Shows the progress of a run that is being followed, and then sums it up. */
export function RunReport({ id, noun = "item" }: { id: number; noun?: string }): VNode {
  const run = useApi<Run>(`runs/${id}`);
  return (
    <Loaded query={run}>
      {({ total, finished, ...summary }) => {
        const done = summary.items + summary.late;
        return finished ? (
          <div class="stack" role="status">
            <p>
              <strong>Finished.</strong> {counted(summary.items, noun)} processed.
            </p>
            <Figures summary={summary} />
          </div>
        ) : (
          <>
            <Progress
              label={total && done < total ? `Linking: ${number(done)} of ${counted(total, noun)}` : "Finishing…"}
              fraction={total ? done / total : undefined}
            />
            <p class="muted">This carries on if you leave the page.</p>
          </>
        );
      }}
    </Loaded>
  );
}

/** What a run did, or what a dry run says that it would do. */
export function Figures({ summary }: { summary: Summary & Partial<LoadOutcome> }): VNode {
  const { created, createdByType, linked, skipped, skippedByReason, unresolved, late, waiting, failed } = summary;
  const {
    added,
    replaced,
    removed = 0,
    merged = 0,
    revived = 0,
    orphaned = 0,
    warnings = [],
    thinner = 0,
    retitled = 0,
  } = summary;
  const sources = Object.entries(summary.waitingBySource).map(([source, count]) => `${source}: ${number(count)}`);
  const types = Object.entries(createdByType).map(([type, count]) => countOfType(count, type));
  const reasons = Object.entries(skippedByReason).sort(([, a], [, b]) => b - a);
  return (
    <dl class="facts">
      {added !== undefined && replaced !== undefined && (
        <>
          <dt>New items</dt>
          <dd>{number(added)}</dd>
          <dt>Stored items replaced</dt>
          <dd>{number(replaced)}</dd>
        </>
      )}
      <Figure label="Thinner" count={thinner} note="Replacements that have fewer fields than the stored item" />
      <Figure label="Retitled" count={retitled} note="Replacements that seem to be another work" />
      {warnings.length > 0 && (
        <>
          <dt>Check these</dt>
          <dd>
            <ul>
              {warnings.map((warning) => (
                <li key={warning}>{warning}</li>
              ))}
            </ul>
          </dd>
        </>
      )}
      <Figure label="Removed" count={removed} note="Stored items" />
      <dt>New entities</dt>
      <dd>{created > 0 ? types.join(", ") : "None"}</dd>
      <Figure label="Merged" count={merged} note="Duplicates that were found and joined" />
      <Figure label="Brought back" count={revived} note="Entities that had no links" />
      <Figure label="Left without links" count={orphaned} note="Entities that are no longer public" />
      <dt>Values linked</dt>
      <dd>{number(linked)}</dd>
      {skipped > 0 && (
        <>
          <dt>Not linked</dt>
          <dd>
            <ul>
              {reasons.map(([reason, count]) => (
                <li key={reason}>
                  {number(count)} <span class="muted">· {sentence(reason)}</span>
                </li>
              ))}
            </ul>
          </dd>
        </>
      )}
      <Figure label="Waiting" count={unresolved} note="Values that refer to an entity which is not here yet" />
      <Figure label="Out of date" count={late} note="A newer version was already stored" />
      <Figure
        label="Put off"
        count={waiting}
        note={`Look-ups that wait for an online source (${sources.join(", ")})`}
      />
      {failed > 0 && (
        <>
          <dt>Failed</dt>
          <dd>
            {number(failed)} · <a href={href("failures")}>See why</a>
          </dd>
        </>
      )}
    </dl>
  );
}

function Figure({ label, count, note }: { label: string; count: number; note: string }): VNode | null {
  if (count === 0) return null;
  return (
    <>
      <dt>{label}</dt>
      <dd>
        {number(count)} <span class="muted">· {note}</span>
      </dd>
    </>
  );
}
