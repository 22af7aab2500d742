import { keepPreviousData } from "@tanstack/preact-query";
import type { VNode } from "preact";
import type { Entity } from "../../model/entity.js";
import { type Collaborators, FUNDER, type WorkFilter, type WorkList } from "../../model/outputs.js";
import { counted } from "../../model/text.js";
import { useApi } from "../api/queries.js";
import { href, usePage } from "../routes.js";
import { Loaded } from "../ui/states.js";
import { Card } from "../ui/view.js";
import { outputsPath, worksHref } from "./addresses.js";
import { Ranking, YearChart } from "./charts.js";
import { Citations, Downloads } from "./work-list.js";

const PAGE_PARAMETER = "works";

/** An entity's works as a chart and as citations. */
export function EntityWorks({ entity: { id, type } }: { entity: Entity }): VNode | null {
  const parameters = { page: usePage(PAGE_PARAMETER), size: 10 };
  const query = useApi<WorkList>(outputsPath(id), parameters, { placeholderData: keepPreviousData });
  const list = query.data;
  if (list?.total === 0) return null;
  return (
    <Card title={list?.asFunder ? "Funded works" : "Works"} actions={<Downloads filter={{ entity: id }} />}>
      {list && (
        <>
          <p class="dotted">
            <span>
              <a href={worksHref({ entity: id })}>{counted(list.total, "work")}</a>
            </span>
            {list.funded > 0 && !list.asFunder && (
              <span>
                <a href={worksHref({ funder: id })}>{counted(list.funded, "work")} that it funded</a>
              </span>
            )}
            {type === "orgunit" && !list.asFunder && (
              <span>
                <a href={href("reports", { on: "orgunit", within: id, with: id })}>Report on its units</a>
              </span>
            )}
          </p>
          <YearChart counts={list.counts} hrefOf={(year) => worksHref({ entity: id, year })} />
        </>
      )}
      <Citations query={query} subject={id} parameter={PAGE_PARAMETER} />
    </Card>
  );
}

/** Who shares the most works with an entity. A chart that would be empty is left out. */
export function EntityCollaborators({ entity: { id, type } }: { entity: Entity }): VNode | null {
  const query = useApi<Collaborators>(`entities/${id}/collaborators`);
  if (query.error) return <Loaded query={query}>{() => null}</Loaded>;
  if (!query.data) return null;
  const { researchers, partners, funders } = query.data;
  const charts = [
    { role: "researcher", title: type === "researcher" ? "Co-authors" : "Researchers", lines: researchers },
    { role: "orgunit", title: type === "journal" ? "Organisations" : "Partners", lines: partners },
    { role: FUNDER, title: "Funders", lines: funders },
  ].filter(({ lines }) => lines.length > 0);
  return (
    <>
      {charts.map(({ role, title, lines }) => {
        const shared = (other: string): WorkFilter => ({ entity: id, [role === FUNDER ? "funder" : "with"]: other });
        const all = (
          <a href={href("reports", { on: role, with: id })} aria-label={`All ${title.toLowerCase()}`}>
            All
          </a>
        );
        return (
          <Card key={role} title={title} actions={all}>
            <Ranking lines={lines} hrefOf={(other) => worksHref(shared(other))} />
          </Card>
        );
      })}
    </>
  );
}
