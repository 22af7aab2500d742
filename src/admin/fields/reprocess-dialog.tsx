import { useMutation, useQuery } from "@tanstack/preact-query";
import type { VNode } from "preact";
import type { ReprocessSummary } from "../../model/reports.js";
import { counted } from "../../model/text.js";
import { request } from "../api/client.js";
import { startRun } from "../api/runs.js";
import { Button } from "../ui/button.js";
import { Dialog } from "../ui/dialog.js";
import { Figures, Progress, RunReport } from "../ui/run.js";
import { Loaded, Refusal } from "../ui/states.js";
import { fieldLabel, number } from "../words.js";

interface ReprocessProps {
  /** Default: all. */
  readonly field: string | undefined;
  readonly onStarted: () => void;
  readonly onClose: () => void;
}

export function ReprocessDialog({ field, onStarted, onClose }: ReprocessProps): VNode {
  const start = useMutation({
    mutationFn: () => startRun("reprocess", { field }),
    onSuccess: onStarted,
  });
  return (
    <Dialog title={field ? `Reprocess “${fieldLabel(field)}”` : "Reprocess all items"} onClose={onClose}>
      {start.data ? <RunReport id={start.data.id} /> : <Preview field={field} />}
      <Refusal error={start.error} />
      <div class="actions end">
        <Button onClick={onClose}>{start.data ? "Close" : "Not now"}</Button>
        {!start.data && (
          <Button class="primary" unavailable={start.isPending} onClick={() => start.mutate()}>
            Reprocess now
          </Button>
        )}
      </div>
    </Dialog>
  );
}

function Preview({ field }: Pick<ReprocessProps, "field">): VNode {
  // It costs the server nearly as much as the reprocess, so it is asked for once, and dropped on leaving.
  const preview = useQuery({
    queryKey: ["preview", field],
    queryFn: ({ signal }) => request<ReprocessSummary>("POST", "reprocess", { body: { field, dryRun: true }, signal }),
    gcTime: 0,
    staleTime: Number.POSITIVE_INFINITY,
  });
  if (preview.isPending)
    return <Progress label="Working out what would happen. With a large collection this can take minutes." />;
  return (
    <Loaded query={preview}>
      {({ examples = [], ...summary }) => (
        <>
          <p role="status">
            Nothing has changed yet. Reprocessing {counted(summary.items, "item")} would give this result. Your own
            merges and edits are kept.
          </p>
          <Figures summary={summary} />
          {examples.length > 0 && (
            <>
              <h3>Would be created</h3>
              <ul class="chips">
                {examples.map(({ name }, at) => (
                  <li key={at}>
                    <bdi>{name}</bdi>
                  </li>
                ))}
                {summary.created > examples.length && (
                  <li class="more">and {number(summary.created - examples.length)} more</li>
                )}
              </ul>
            </>
          )}
        </>
      )}
    </Loaded>
  );
}
