import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Decision, DecisionRequest, LikelyDuplicate } from "../../model/decision.js";
import type { Page } from "../../model/search.js";
import { counted } from "../../model/text.js";
import { undo, useDecide } from "../api/decisions.js";
import { useApi } from "../api/queries.js";
import { useTypeOptions } from "../api/shared-queries.js";
import { useFilters, usePage } from "../routes.js";
import { Button } from "../ui/button.js";
import { Select } from "../ui/inputs.js";
import { Empty, Loaded } from "../ui/states.js";
import { View } from "../ui/view.js";
import { number, sentence, typePlural } from "../words.js";
import { useKeys } from "./keys.js";
import { Sides } from "./sides.js";
import { ReviewTabs } from "./tabs.js";

export function ReviewView(): VNode {
  const { values, set } = useFilters();
  const { type } = values;
  // An answered pair leaves the queue, so the place in it is the number of pairs skipped.
  const skipped = usePage("pair");
  const query = useApi<Page<LikelyDuplicate>>(
    "review",
    { type, page: skipped, size: 1 },
    // The pair must not change under someone who is about to answer.
    { refetchOnWindowFocus: false, refetchOnReconnect: false, gcTime: 0, placeholderData: (before) => before },
  );
  const types = useTypeOptions();
  const { decide, isPending } = useDecide();
  const answers = useRef<Decision[]>([]);
  const busy = isPending || query.isFetching;
  const goTo = (place: number): void => set({ pair: place > 0 ? place + 1 : undefined });
  const answer = (request: DecisionRequest): void => {
    if (!busy) decide(request, (decision) => answers.current.push(decision));
  };
  useKeys({
    b: () => goTo(skipped - 1),
    u() {
      const last = answers.current.pop();
      if (last) void undo(last);
    },
  });

  return (
    <View
      title="Review"
      lead="These may be one and the same. The likeliest come first, and every answer can be undone."
      actions={
        <Select
          label="Type"
          value={type}
          options={[["", "All types"], ...types]}
          onChange={(type) => set({ type, pair: undefined })}
        />
      }
    >
      <ReviewTabs current="duplicates" />
      <Loaded query={query}>
        {({ results: [pair], total, page }) =>
          pair ? (
            <Pair
              pair={pair}
              position={`Pair ${number(page + 1)} of ${number(total)}`}
              busy={busy}
              onAnswer={answer}
              onSkip={() => goTo(page + 1)}
            />
          ) : (
            <div class="card">
              {total === 0 ? (
                <Empty title="Nothing to review">No likely duplicates are waiting for an answer.</Empty>
              ) : (
                <Empty title="That was the last one">
                  <Button onClick={() => goTo(0)}>Go back to the {counted(total, "pair")} that you skipped</Button>
                </Empty>
              )}
            </div>
          )
        }
      </Loaded>
    </View>
  );
}

interface PairProps {
  readonly pair: LikelyDuplicate;
  readonly position: string;
  readonly busy: boolean;
  readonly onAnswer: (request: DecisionRequest) => void;
  readonly onSkip: () => void;
}

function Pair({ pair: { entities, reason }, position, busy, onAnswer, onSkip }: PairProps): VNode | null {
  const [chosen, setChosen] = useState<string>();
  // Unless one is chosen, the one with more items is kept, since more places know its id.
  const [keep, other] = entities.toSorted(
    (a, b) => Number(b.id === chosen) - Number(a.id === chosen) || b.linkCount - a.linkCount,
  );
  const same = (): void => keep && other && onAnswer({ kind: "merge", keep: keep.id, others: [other.id] });
  const different = (): void => keep && other && onAnswer({ kind: "distinct", entities: [keep.id, other.id] });
  useKeys({ s: same, d: different, k: onSkip });
  if (!keep) return null;
  return (
    <>
      <div class="card question">
        <div role="status">
          <p class="hint">
            {position} · {typePlural(keep.type)}
          </p>
          <p class="both-names">{entities.map(({ name }) => `“${name}”`).join(" and ")}</p>
          <p class="evidence">{sentence(reason)}</p>
        </div>
        <div class="actions">
          <Button class="primary" aria-keyshortcuts="S" unavailable={busy} onClick={same}>
            Same <kbd>S</kbd>
          </Button>
          <Button aria-keyshortcuts="D" unavailable={busy} onClick={different}>
            Different <kbd>D</kbd>
          </Button>
          <Button aria-keyshortcuts="K" onClick={onSkip}>
            Skip <kbd>K</kbd>
          </Button>
        </div>
      </div>
      <Sides entities={entities} keep={keep.id} onKeep={setChosen} />
      <p class="hint keys">
        <kbd>U</kbd> undoes your last answer, and <kbd>B</kbd> goes back to the pair that you skipped last.
      </p>
    </>
  );
}
