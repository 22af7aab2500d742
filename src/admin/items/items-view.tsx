import type { VNode } from "preact";
import type { Overview } from "../../features/monitoring/schemas.js";
import { OUTCOMES } from "../../model/entity.js";
import type { ListedItem } from "../../model/search.js";
import { counted } from "../../model/text.js";
import { useApi, usePaged } from "../api/queries.js";
import { useFields } from "../api/shared-queries.js";
import { href, itemHref, useFilters, usePage } from "../routes.js";
import { type Options, SearchBox, Select } from "../ui/inputs.js";
import { Paged } from "../ui/paged.js";
import { Empty } from "../ui/states.js";
import { Badge, View } from "../ui/view.js";
import { fieldLabel, number, OUTCOME_LABELS } from "../words.js";
import { OUTCOME_TONES } from "./links.js";

const HAVING: Options = [
  ["", "All items"],
  ["skipped", "With a value not linked"],
  ["waiting", "With a value waiting"],
  ["linked", "With a value linked"],
];

export function ItemsView(): VNode {
  const { values, set } = useFilters();
  const { q, outcome, field, repository } = values;
  const query = usePaged<ListedItem>("items", { query: q, outcome, field, repository, page: usePage(), size: 25 });
  const fields: Options = useFields().data?.fields.map(({ field }) => [field, fieldLabel(field)]) ?? [];
  const known = useApi<Overview>("overview", {}, { staleTime: 60_000 }).data?.repositories ?? [];
  const repositories: Options = known.map(({ repository }) => [repository, repository]);
  const empty =
    q || outcome || field || repository ? (
      <Empty title="No item matches">Try fewer words, or other filters.</Empty>
    ) : (
      <Empty title="No items yet">
        <a href={href("add")}>Add some data</a> to begin.
      </Empty>
    );
  return (
    <View title="Items" lead="Open an item to see what each name on it is linked to, and why.">
      <search class="filters">
        <SearchBox label="Search" placeholder="Title, name, DOI or id" value={q} onChange={(q) => set({ q })} />
        <Select label="Show" value={outcome} options={HAVING} onChange={(outcome) => set({ outcome })} />
        <Select
          label="Field"
          value={field}
          options={[["", "Any field"], ...fields]}
          onChange={(field) => set({ field })}
        />
        {(repositories.length > 1 || repository) && (
          <Select
            label="Repository"
            value={repository}
            options={[["", "All"], ...repositories]}
            onChange={(repository) => set({ repository })}
          />
        )}
      </search>
      <div class="card">
        <p class="hint" role="status">
          {query.data?.total ? `${counted(query.data.total, "item")}, the last to arrive first` : ""}
        </p>
        <Paged query={query} label="items" empty={empty}>
          {(item) => <ItemRow key={`${item.repository}/${item.id}`} item={item} />}
        </Paged>
      </div>
    </View>
  );
}

function ItemRow({ item }: { item: ListedItem }): VNode {
  const { repository, id, title, issued } = item;
  return (
    <li>
      <div>
        <a class="name" href={itemHref(repository, id)}>
          <bdi>{title?.trim() || "Untitled"}</bdi>
        </a>
        <p class="hint">{[issued, repository, id].filter(Boolean).join(" · ")}</p>
      </div>
      <span class="actions">
        {OUTCOMES.filter((outcome) => item[outcome] > 0).map((outcome) => (
          <Badge key={outcome} tone={OUTCOME_TONES[outcome]}>
            {number(item[outcome])} {OUTCOME_LABELS[outcome].toLowerCase()}
          </Badge>
        ))}
      </span>
    </li>
  );
}
