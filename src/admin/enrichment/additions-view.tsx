import type { VNode } from "preact";
import type { Enrichment } from "../../model/enrichment.js";
import { usePaged } from "../api/queries.js";
import { ReviewTabs, useWaiting } from "../review/tabs.js";
import { useFilters, usePage } from "../routes.js";
import { type Options, Select } from "../ui/inputs.js";
import { Paged } from "../ui/paged.js";
import { Empty } from "../ui/states.js";
import { View } from "../ui/view.js";
import { number } from "../words.js";
import { EnrichmentRow } from "./enrichment-row.js";

export function AdditionsView(): VNode {
  const { values, set } = useFilters();
  const { waiting, flagged } = useWaiting();
  const state = values.state ?? (waiting === 0 && flagged > 0 ? "flagged" : "waiting");
  const query = usePaged<Enrichment>("enrichments", { state, page: usePage(), size: 10 });
  const states: Options = [
    ["waiting", `To approve (${number(waiting)})`],
    ["flagged", `Another work? (${number(flagged)})`],
    ["applied", "Added"],
    ["rejected", "Left out"],
  ];
  const empty = (
    <Empty title="Nothing here">
      When the service is set to look items up by their DOI or another identifier, what it finds comes here.
    </Empty>
  );
  return (
    <View
      title="Review"
      lead="What online sources would add to your items. Whatever you add can be taken back."
      actions={<Select label="Show" value={state} options={states} onChange={(state) => set({ state })} />}
    >
      <ReviewTabs current="additions" />
      <div class="card">
        <Paged query={query} label="additions" empty={empty} roomy>
          {(enrichment) => <EnrichmentRow key={enrichment.id} enrichment={enrichment} withItem />}
        </Paged>
      </div>
    </View>
  );
}
