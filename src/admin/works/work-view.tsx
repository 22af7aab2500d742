import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useRoute } from "preact-iso/router";
import type { Page } from "../../model/search.js";
import { counted } from "../../model/text.js";
import type { ItemOfWork, WorkInDetail } from "../../model/work.js";
import { useDecide } from "../api/decisions.js";
import { useApi } from "../api/queries.js";
import { DecisionRow } from "../history/decisions.js";
import { href } from "../routes.js";
import { Button } from "../ui/button.js";
import { SearchBox } from "../ui/inputs.js";
import { Loaded } from "../ui/states.js";
import { Card, View } from "../ui/view.js";
import { WorkItems } from "./work-items.js";
import { WorkRow } from "./works-view.js";

const MATCHES_SHOWN = 8;

export function WorkView(): VNode {
  const query = useApi<WorkInDetail>(`works/${encodeURIComponent(useRoute().params.id ?? "")}`);
  const work = query.data;
  return (
    <View
      title={work ? (work.title ?? "Untitled") : "Work"}
      above={<a href={href("works")}>Works</a>}
      lead={work && [work.year, work.type, counted(work.items.length, "item")].filter(Boolean).join(" · ")}
    >
      <Loaded query={query}>
        {(work) => (
          <>
            <Items work={work} />
            <MergeWith key={work.id} work={work} />
            {work.decisions.length > 0 && (
              <Card title="Decisions">
                <ul class="rows">
                  {work.decisions.map((decision) => (
                    <DecisionRow key={decision.id} decision={decision} />
                  ))}
                </ul>
              </Card>
            )}
          </>
        )}
      </Loaded>
    </View>
  );
}

function Items({ work }: { work: WorkInDetail }): VNode {
  const { decide, isPending } = useDecide();
  const splitOff = ({ repository, item }: ItemOfWork): VNode => (
    <Button
      class="quiet"
      aria-label={`Split off ${repository}/${item}`}
      unavailable={isPending}
      onClick={() => decide({ kind: "split-work", work: work.id, items: [{ repository, item }] })}
    >
      Split off
    </Button>
  );
  return (
    <Card title="Items">
      <WorkItems items={work.items} action={work.items.length > 1 ? splitOff : undefined} />
    </Card>
  );
}

function MergeWith({ work }: { work: WorkInDetail }): VNode {
  const [words, setWords] = useState("");
  const { decide, isPending } = useDecide();
  const enabled = words.trim() !== "";
  const query = useApi<Page<WorkInDetail>>("works", { query: words, size: MATCHES_SHOWN }, { enabled });
  const rowOf = (other: WorkInDetail): VNode => (
    <WorkRow key={other.id} work={other}>
      <Button
        aria-label={`Merge with ${other.title ?? "Untitled"}`}
        unavailable={isPending}
        onClick={() => decide({ kind: "merge-works", works: [work.id, other.id] })}
      >
        Merge
      </Button>
    </WorkRow>
  );
  return (
    <Card title="Merge with another work">
      <SearchBox label="Find the other work" placeholder="Title, name, DOI or id" value={words} onChange={setWords} />
      {enabled && (
        <Loaded query={query}>
          {({ results }) => {
            const others = results.filter(({ id }) => id !== work.id);
            return others.length > 0 ? (
              <ul class="rows">{others.map(rowOf)}</ul>
            ) : (
              <p class="muted">No other work matches.</p>
            );
          }}
        </Loaded>
      )}
    </Card>
  );
}
