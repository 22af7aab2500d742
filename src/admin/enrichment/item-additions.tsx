import type { VNode } from "preact";
import type { Enrichment } from "../../model/enrichment.js";
import type { LinkedItem } from "../../model/item.js";
import { usePaged } from "../api/queries.js";
import { usePage } from "../routes.js";
import { Paged } from "../ui/paged.js";
import { Card } from "../ui/view.js";
import { EnrichmentRow } from "./enrichment-row.js";

/** Nothing for an item that no source has added to, which is the ordinary case. */
export function ItemAdditions({ item: { repository, id } }: { item: LinkedItem }): VNode | null {
  const query = usePaged<Enrichment>("enrichments", { repository, item: id, page: usePage(), size: 20 });
  if (!query.data?.total && !query.error) return null;
  return (
    <Card title="Additions from sources">
      <Paged query={query} label="additions" empty={null} roomy>
        {(enrichment) => <EnrichmentRow key={enrichment.id} enrichment={enrichment} />}
      </Paged>
    </Card>
  );
}
