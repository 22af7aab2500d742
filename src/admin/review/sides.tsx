import { useQueries } from "@tanstack/preact-query";
import { Fragment, type VNode } from "preact";
import type { LikelyDuplicate } from "../../model/decision.js";
import type { EntityLabel } from "../../model/entity.js";
import { counted } from "../../model/text.js";
import { itemQuery } from "../api/shared-queries.js";
import { IdentifierList } from "../entities/facts.js";
import { StatusBadge } from "../entities/glance.js";
import { ItemLink, keyOf } from "../entities/mentions.js";
import { entityHref } from "../routes.js";
import { Text } from "../ui/text.js";
import { fieldLabel, number } from "../words.js";

type Side = LikelyDuplicate["entities"][number];

interface SidesProps {
  readonly entities: readonly Side[];
  /** The id of the one that a merge would keep. */
  readonly keep: string;
  readonly onKeep: (id: string) => void;
}

const COMPANY_SHOWN = 12;
const VALUES_SHOWN = 3;

export function Sides({ entities, keep, onKeep }: SidesProps): VNode {
  const company = useCompany(entities);
  const isShared = ({ id }: EntityLabel): boolean => company.every((own) => own.some((one) => one.id === id));
  return (
    <div class="sides">
      {entities.map((entity, at) => (
        <div key={entity.id} class="card">
          <div>
            <h2>
              <a href={entityHref(entity.id)}>
                <bdi>{entity.name}</bdi>
              </a>{" "}
              <StatusBadge status={entity.status} />
            </h2>
            <label class="check hint">
              <input type="radio" name="keep" checked={entity.id === keep} onChange={() => onKeep(entity.id)} />
              <span>If they are the same, keep this one</span>
            </label>
          </div>
          <Facts entity={entity} />
          <div>
            <h3>{counted(entity.linkCount, "mention")}</h3>
            <ul class="rows tight">
              {entity.links.map((link) => (
                <li key={keyOf(link)}>
                  <div>
                    <ItemLink link={link} />
                    {link.value !== entity.name && <p class="hint">as “{link.value}”</p>}
                  </div>
                </li>
              ))}
            </ul>
          </div>
          <Company company={company[at] ?? []} isShared={isShared} />
        </div>
      ))}
    </div>
  );
}

/** For each side, the other entities on the items shown: co-authors, affiliations and journals. */
function useCompany(sides: readonly Side[]): EntityLabel[][] {
  const items = new Map(
    sides
      .flatMap(({ links }) => links.filter(({ kind }) => kind === "item"))
      .map((link) => [`${link.repository}/${link.item}`, link]),
  );
  const found = useQueries({ queries: [...items.values()].map(({ repository, item }) => itemQuery(repository, item)) });
  const lists = found.map(({ data }) => data?.entities ?? []);
  return sides.map((side) => {
    const all = lists.filter((list) => list.some(({ id }) => id === side.id)).flat();
    return [...new Map(all.map((one) => [one.id, one])).values()].filter(({ id }) => id !== side.id);
  });
}

function Facts({ entity }: { entity: Side }): VNode {
  return (
    <dl class="facts">
      <IdentifierList entity={entity} />
      {Object.entries(entity.properties).map(([property, values]) => (
        <Fragment key={property}>
          <dt>{fieldLabel(property)}</dt>
          {values.slice(0, VALUES_SHOWN).map(({ value }) => (
            <dd key={value} class="clamped">
              <Text value={value} />
            </dd>
          ))}
        </Fragment>
      ))}
    </dl>
  );
}

function Company(props: { company: readonly EntityLabel[]; isShared: (one: EntityLabel) => boolean }): VNode {
  const { company, isShared } = props;
  const sorted = company.toSorted((a, b) => Number(isShared(b)) - Number(isShared(a)) || a.name.localeCompare(b.name));
  return (
    <div class="stack close">
      {company.length > 0 && <h3>Also on these items</h3>}
      <ul class="chips">
        {sorted.slice(0, COMPANY_SHOWN).map((one) => (
          <li key={one.id} class={isShared(one) ? "shared" : undefined}>
            <bdi>{one.name}</bdi>
            {isShared(one) && " · both"}
          </li>
        ))}
        {company.length > COMPANY_SHOWN && <li class="more">and {number(company.length - COMPANY_SHOWN)} more</li>}
      </ul>
    </div>
  );
}
