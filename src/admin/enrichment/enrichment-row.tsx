import { useMutation } from "@tanstack/preact-query";
import type { VNode } from "preact";
import type { Enrichment, EnrichmentState } from "../../model/enrichment.js";
import { type Ruling, rule } from "../api/enrichments.js";
import { useSources } from "../api/shared-queries.js";
import { itemHref } from "../routes.js";
import { Button } from "../ui/button.js";
import { Time } from "../ui/text.js";
import { Badge, type Tone } from "../ui/view.js";
import { AdditionList } from "./additions.js";

const STATES: Readonly<Record<EnrichmentState, { tone: Tone; label: string; approve?: string; reject?: string }>> = {
  waiting: { tone: "warn", label: "To approve", approve: "Approve", reject: "Reject" },
  flagged: { tone: "bad", label: "Another work?", approve: "Approve anyway", reject: "Reject" },
  applied: { tone: "good", label: "Added", reject: "Take back" },
  rejected: { tone: "plain", label: "Left out", approve: "Add after all" },
};

/** A source's record for an item, with what it gives and the buttons that decide on it. */
export function EnrichmentRow({ enrichment, withItem }: { enrichment: Enrichment; withItem?: boolean }): VNode {
  const { id, repository, item, state, source, itemTitle, recordTitle, decidedBy, decidedAt } = enrichment;
  const [, sourceId, record] = /^([^:]*):(.*)$/s.exec(source) ?? [];
  const name = useSources().data?.sources.find((one) => one.id === sourceId)?.name ?? sourceId;
  const { mutate, isPending } = useMutation({ mutationFn: rule });
  const { tone, label, ...verbs } = STATES[state];
  const actions: readonly Ruling["action"][] = ["approve", "reject"];
  return (
    <li>
      <div>
        {withItem && (
          <a class="name" href={itemHref(repository, item)}>
            <bdi>{itemTitle ?? `Item ${item}`}</bdi>
          </a>
        )}
        <p class="hint">
          <Badge tone={tone}>{label}</Badge> From {name}, record {record}
          {decidedAt && (
            <>
              {" "}
              · {decidedBy}, <Time at={decidedAt} />
            </>
          )}
        </p>
      </div>
      <span class="actions">
        {actions.map(
          (action) =>
            verbs[action] && (
              <Button key={action} unavailable={isPending} onClick={() => mutate({ id, action })}>
                {verbs[action]}
              </Button>
            ),
        )}
      </span>
      <div class="whole stack close">
        {state === "flagged" && (
          <p class="callout warn">
            The record is called “{recordTitle}”. The item’s identifier may be that of another work.
          </p>
        )}
        <AdditionList {...enrichment} />
      </div>
    </li>
  );
}
