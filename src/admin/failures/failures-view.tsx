import { useMutation } from "@tanstack/preact-query";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Problem } from "../../model/reports.js";
import { counted } from "../../model/text.js";
import { request } from "../api/client.js";
import { refresh, usePaged } from "../api/queries.js";
import { startRun } from "../api/runs.js";
import { useBacklog } from "../api/shared-queries.js";
import { useFilters, usePage } from "../routes.js";
import { Button } from "../ui/button.js";
import { Dialog } from "../ui/dialog.js";
import { type Options, Switch } from "../ui/inputs.js";
import { announce, announceError } from "../ui/notices.js";
import { Paged } from "../ui/paged.js";
import { RunReport } from "../ui/run.js";
import { Empty, Refusal } from "../ui/states.js";
import { Card, View } from "../ui/view.js";
import { ProblemRow } from "./problem-row.js";

const STATES: Options = [
  ["", "All"],
  ["failed", "Failed"],
  ["waiting", "Waiting"],
  ["not-found", "Not found"],
];

export function FailuresView(): VNode {
  const { values, set } = useFilters();
  const { state = "" } = values;
  const query = usePaged<Problem>("failures", { state, page: usePage(), size: 25 });
  const failed = useBacklog().data?.failed ?? 0;
  const [forgetting, setForgetting] = useState<Problem | "all">();
  const retry = useMutation({
    mutationFn: (id?: number) => startRun(id === undefined ? "retry" : `failures/${id}/retry`),
    onError: announceError,
  });
  const empty = <Empty title={state ? "Nothing of this kind" : "Nothing has failed"} />;
  return (
    <View
      title="Failures"
      lead="Work that did not go through. Nothing is lost: it is kept here until it succeeds."
      actions={
        <>
          {failed > 0 && <Button onClick={() => setForgetting("all")}>Forget failed work…</Button>}
          {Boolean(query.data?.total || failed) && (
            <Button class="primary" onClick={() => retry.isPending || retry.mutate(undefined)}>
              Retry all now
            </Button>
          )}
        </>
      }
    >
      {retry.data && (
        <Card title="Retry">
          <RunReport id={retry.data.id} />
        </Card>
      )}
      <div class="filters">
        <Switch label="Show" value={state} options={STATES} onChange={(state) => set({ state })} />
      </div>
      <div class="card">
        <Paged query={query} label="failures" empty={empty}>
          {(problem) => (
            <ProblemRow
              key={problem.id}
              problem={problem}
              onRetry={() => retry.isPending || retry.mutate(problem.id)}
              onDismiss={() => setForgetting(problem)}
            />
          )}
        </Paged>
      </div>
      {forgetting && <ForgetDialog which={forgetting} failed={failed} onClose={() => setForgetting(undefined)} />}
    </View>
  );
}

function ForgetDialog(props: { which: Problem | "all"; failed: number; onClose: () => void }): VNode {
  const { which, failed, onClose } = props;
  const forget = useMutation({
    mutationFn: () => request<{ discarded: number }>("DELETE", which === "all" ? "failures" : `failures/${which.id}`),
    onSuccess({ discarded }) {
      announce(`Forgot ${counted(discarded, "failure")}`);
      onClose();
      void refresh();
    },
  });
  return (
    <Dialog
      title={`Forget ${which === "all" ? counted(failed, "failure") : `the failure of ${which.subject}`}?`}
      onClose={onClose}
    >
      <p>This cannot be undone. A change to an item that failed is dropped, until the item is sent again.</p>
      <Refusal error={forget.error} />
      <div class="actions end">
        <Button onClick={onClose}>Cancel</Button>
        <Button class="danger" onClick={() => forget.mutate()}>
          Forget
        </Button>
      </div>
    </Dialog>
  );
}
