import type { VNode } from "preact";
import { counted } from "../../model/text.js";
import type { WorkInDetail } from "../../model/work.js";
import { usePaged } from "../api/queries.js";
import { href, useFilters, usePage } from "../routes.js";
import { type Options, SearchBox, Select } from "../ui/inputs.js";
import { Paged } from "../ui/paged.js";
import { Empty } from "../ui/states.js";
import { Badge, View } from "../ui/view.js";
import { WorkLink } from "./work-items.js";

const SHOWN: Options = [
  ["", "All works"],
  ["true", "Held more than once"],
];

export function WorksView(): VNode {
  const { values, set } = useFilters();
  const { q, several } = values;
  const query = usePaged<WorkInDetail>("works", { query: q, several, page: usePage(), size: 25 });
  const empty =
    q || several ? (
      <Empty title="No work matches">Try fewer words, or show all works.</Empty>
    ) : (
      <Empty title="No works yet">
        <a href={href("add")}>Add some data</a> to begin.
      </Empty>
    );
  return (
    <View
      title="Works"
      lead="Items that describe one publication form a work, which lists and reports count once."
      actions={<a href={href("works/compare")}>Compare a file with these works</a>}
    >
      <search class="filters">
        <SearchBox label="Search" placeholder="Title, name, DOI or id" value={q} onChange={(q) => set({ q })} />
        <Select label="Show" value={several} options={SHOWN} onChange={(several) => set({ several })} />
      </search>
      <div class="card">
        <p class="hint" role="status">
          {query.data?.total ? `${counted(query.data.total, "work")}, the last to arrive first` : ""}
        </p>
        <Paged query={query} label="works" empty={empty}>
          {(work) => (
            <WorkRow key={work.id} work={work}>
              {work.items.length > 1 && <Badge>{counted(work.items.length, "item")}</Badge>}
            </WorkRow>
          )}
        </Paged>
      </div>
    </View>
  );
}

export function WorkRow({ work, children }: { work: WorkInDetail; children: VNode | false }): VNode {
  const [lead] = work.items;
  return (
    <li>
      <div>
        <WorkLink work={work} />
        <p class="hint">{[lead?.authors[0], work.year, work.type, lead?.source].filter(Boolean).join(" · ")}</p>
      </div>
      {children}
    </li>
  );
}
