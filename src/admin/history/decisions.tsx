import { useMutation } from "@tanstack/preact-query";
import type { VNode } from "preact";
import type { Decision } from "../../model/decision.js";
import { undo } from "../api/decisions.js";
import { usePaged } from "../api/queries.js";
import { entityHref, usePage } from "../routes.js";
import { Button } from "../ui/button.js";
import { Paged } from "../ui/paged.js";
import { Time } from "../ui/text.js";

/** All decisions, or those on one entity, each with the way to undo it. */
export function Decisions({ entity }: { entity?: string }): VNode {
  const parameter = entity ? "history" : "page";
  const query = usePaged<Decision>("decisions", { entity, page: usePage(parameter), size: entity ? 8 : 25 });
  const empty = <p class="muted">Nothing has been merged, split or edited.</p>;
  return (
    <Paged query={query} label="history" parameter={parameter} empty={empty}>
      {(decision) => <DecisionRow key={decision.id} decision={decision} withLink={!entity} />}
    </Paged>
  );
}

/** `withLink` adds a link to the entity that it is about. */
export function DecisionRow({ decision, withLink }: { decision: Decision; withLink?: boolean }): VNode {
  const { id, summary, author, entities, madeAt, undoneAt, undoneBy } = decision;
  const undoing = useMutation({ mutationFn: undo });
  return (
    <li>
      <div>
        <span class={undoneAt ? "undone" : undefined}>{summary}</span>
        <p class="hint">
          Decision {id} · {author ?? "Automatic"} · <Time at={madeAt} />
          {undoneAt && (
            <>
              {" "}
              · Undone by {undoneBy} <Time at={undoneAt} />
            </>
          )}
          {withLink && entities[0] && (
            <>
              {" · "}
              <a href={entityHref(entities[0])}>Open the entity</a>
            </>
          )}
        </p>
      </div>
      {!undoneAt && (
        <Button
          class="quiet"
          aria-label={`Undo: ${summary}`}
          onClick={() => undoing.isPending || undoing.mutate(decision)}
        >
          Undo
        </Button>
      )}
    </li>
  );
}
