import type { VNode } from "preact";
import type { LikelyDuplicateWorks, WorkInDetail } from "../../model/work.js";
import { useDecide } from "../api/decisions.js";
import { usePaged } from "../api/queries.js";
import { ReviewTabs } from "../review/tabs.js";
import { usePage } from "../routes.js";
import { Button } from "../ui/button.js";
import { Paged } from "../ui/paged.js";
import { Empty } from "../ui/states.js";
import { View } from "../ui/view.js";
import { sentence } from "../words.js";
import { WorkItems } from "./work-items.js";

export function ReviewWorksView(): VNode {
  const query = usePaged<LikelyDuplicateWorks>("review/works", { page: usePage(), size: 10 });
  const empty = <Empty title="No works to review">Two works that may be one publication will be listed here.</Empty>;
  return (
    <View title="Review" lead="Are these one publication? Until you say so, each is counted by itself.">
      <ReviewTabs current="works" />
      <div class="card">
        <Paged query={query} label="pairs of works" empty={empty} roomy>
          {(pair) => <Pair key={pair.works.map(({ id }) => id).join()} pair={pair} />}
        </Paged>
      </div>
    </View>
  );
}

function Pair({ pair }: { pair: LikelyDuplicateWorks }): VNode {
  const { decide, isPending } = useDecide();
  const [one, other] = pair.works as [WorkInDetail, WorkInDetail];
  const works = [one.id, other.id] as const;
  return (
    <li>
      <div class="stack whole">
        <p class="evidence">{sentence(pair.reason)}</p>
        <div class="pair">
          <WorkItems items={one.items} />
          <WorkItems items={other.items} />
        </div>
        <p class="actions">
          <Button class="primary" unavailable={isPending} onClick={() => decide({ kind: "merge-works", works })}>
            Same work
          </Button>
          <Button unavailable={isPending} onClick={() => decide({ kind: "distinct-works", works })}>
            Different works
          </Button>
        </p>
      </div>
    </li>
  );
}
