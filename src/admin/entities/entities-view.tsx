import type { VNode } from "preact";
import { ENTITY_STATUSES } from "../../model/entity.js";
import { counted } from "../../model/text.js";
import { useDecide } from "../api/decisions.js";
import { useTypeOptions } from "../api/shared-queries.js";
import { entityHref, href, useFilters, usePage } from "../routes.js";
import { Button } from "../ui/button.js";
import { type Options, SearchBox, Select } from "../ui/inputs.js";
import { Paged } from "../ui/paged.js";
import { Empty } from "../ui/states.js";
import { View } from "../ui/view.js";
import { STATUS_LABELS, typeLabel } from "../words.js";
import { glance, StatusBadge } from "./glance.js";
import { type CountedEntity, useEntitySearch } from "./search.js";

const STATUSES: Options = [
  ["", "Active and drafts"],
  ...ENTITY_STATUSES.map((status) => [status, STATUS_LABELS[status]] as const),
];

export function EntitiesView(): VNode {
  const { values, set } = useFilters();
  const { q = "", type, status } = values;
  const query = useEntitySearch(q, { type, status, page: usePage(), size: 25 });
  const types = useTypeOptions();
  const empty =
    q || type || status ? (
      <Empty title="No entity matches">Try fewer letters, or another type or status.</Empty>
    ) : (
      <Empty title="No entities yet">
        They are made from the names on items. <a href={href("add")}>Add some data</a> to begin.
      </Empty>
    );
  return (
    <View title="Entities" lead="The researchers, organisations, projects and journals that items name.">
      <search class="filters">
        <SearchBox label="Search" placeholder="A name, or an identifier" value={q} onChange={(q) => set({ q })} />
        <Select label="Type" value={type} options={[["", "All types"], ...types]} onChange={(type) => set({ type })} />
        <Select label="Status" value={status} options={STATUSES} onChange={(status) => set({ status })} />
      </search>
      <div class="card">
        <p class="hint" role="status">
          {query.data?.total ? counted(query.data.total, "entity", "entities") : ""}
        </p>
        <Paged query={query} label="entities" empty={empty}>
          {(entity) => <EntityRow key={entity.id} entity={entity} />}
        </Paged>
      </div>
    </View>
  );
}

function EntityRow({ entity }: { entity: CountedEntity }): VNode {
  const { id, name, type, status, linkCount } = entity;
  const { decide } = useDecide();
  return (
    <li>
      <div>
        <a class="name" href={entityHref(id)}>
          <bdi>{name}</bdi>
        </a>{" "}
        <StatusBadge status={status} />
        <p class="hint">{[typeLabel(type), ...glance(entity)].join(" · ")}</p>
      </div>
      <span class="actions">
        {status !== "merged" && <span class="muted">{counted(linkCount, "mention")}</span>}
        {status === "draft" && (
          <Button aria-label={`Approve ${name}`} onClick={() => decide({ kind: "approve", entity: id })}>
            Approve
          </Button>
        )}
      </span>
    </li>
  );
}
