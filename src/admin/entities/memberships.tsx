import type { VNode } from "preact";
import type { Entity } from "../../model/entity.js";
import type { Membership } from "../../model/membership.js";
import { describePeriod } from "../../model/period.js";
import { usePaged } from "../api/queries.js";
import { entityHref, usePage } from "../routes.js";
import { Paged } from "../ui/paged.js";
import { Badge, Card } from "../ui/view.js";
import { sentence } from "../words.js";

/** A researcher's units or a unit's members. Most entities are on no staff list, and get no card. */
export function Memberships({ entity }: { entity: Entity }): VNode | null {
  const isUnit = entity.type === "orgunit";
  const query = usePaged<Membership>(`entities/${entity.id}/memberships`, { page: usePage("members"), size: 20 });
  if (!query.isError && !query.data?.total) return null;
  return (
    <Card title={isUnit ? "Members" : "Memberships"}>
      <p class="hint">From your staff lists. The public sees only a researcher’s present department, and no dates.</p>
      <Paged query={query} label="memberships" parameter="members" empty={null}>
        {(membership) => {
          const { researcher, researcherName, unit, unitName, from, state } = membership;
          const [id, name] = isUnit ? [researcher, researcherName] : [unit, unitName];
          return (
            <li key={`${id} ${name} ${from}`}>
              <div>
                {id ? (
                  <a href={entityHref(id)}>
                    <bdi>{name}</bdi>
                  </a>
                ) : (
                  <bdi>{name}</bdi>
                )}
                <p class="hint">
                  {sentence(describePeriod(membership) || "no dates given")}
                  {!id && " · No unit in the chart has this name or code, or several have"}
                </p>
              </div>
              <Badge tone="plain">{sentence(state)}</Badge>
            </li>
          );
        }}
      </Paged>
    </Card>
  );
}
