import { Fragment, type VNode } from "preact";
import { groupBy } from "../../model/collections.js";
import { type Side, yearsOf } from "../../model/review.js";
import { counted } from "../../model/text.js";
import { IdentifierList } from "../entities/facts.js";
import { StatusBadge } from "../entities/glance.js";
import { entityHref, itemHref } from "../routes.js";
import { Text } from "../ui/text.js";
import { Badge } from "../ui/view.js";
import { fieldLabel, number, typePlural } from "../words.js";

const VALUES_SHOWN = 3;

// Links open in a new tab, because leaving the view would lose the answers that are not saved yet.
const NEW_TAB = { target: "_blank", rel: "noopener" } as const;

export function SideName({ side }: { side: Side }): VNode {
  return (
    <>
      <a href={entityHref(side.id)} {...NEW_TAB}>
        <bdi>{side.name}</bdi>
      </a>{" "}
      {side.trusted && <Badge tone="good">{side.type === "researcher" ? "Staff" : "Trusted"}</Badge>}{" "}
      <StatusBadge status={side.status} />
    </>
  );
}

export function extentOf(side: Side): string {
  return [counted(side.paperCount, "paper"), yearsOf(side)].filter(Boolean).join(", ");
}

/** What there is to tell an entity by: its names, identifiers and properties, its papers, and who else is on them. */
export function SideFacts({ side }: { side: Side }): VNode {
  const { papers, paperCount, companions } = side;
  return (
    <>
      <Facts side={side} />
      <ul class="rows tight">
        {papers.map(({ repository, item, title, year }) => (
          <li key={`${repository}/${item}`}>
            <div>
              <span class="muted">{year}</span>{" "}
              <a href={itemHref(repository, item)} {...NEW_TAB}>
                <bdi>{title?.trim() || `Item ${item}`}</bdi>
              </a>
            </div>
          </li>
        ))}
        {paperCount > papers.length && <li class="hint">and {number(paperCount - papers.length)} more</li>}
      </ul>
      {[...groupBy(companions, ({ type }) => type)].map(([type, list]) => (
        <div key={type} class="stack close">
          <p class="hint">{typePlural(type)} on these papers</p>
          <ul class="chips">
            {list.map(({ id, name, shared }) => (
              <li key={id} class={shared ? "shared" : undefined}>
                <bdi>{name}</bdi>
                {shared && " · both"}
              </li>
            ))}
          </ul>
        </div>
      ))}
    </>
  );
}

function Facts({ side }: { side: Side }): VNode | null {
  const names = side.names.filter((name) => name !== side.name).map((value) => ({ value }));
  const facts = Object.entries(side.properties).map(([property, values]) => ({ label: fieldLabel(property), values }));
  const all = names.length > 0 ? [{ label: "Also written", values: names }, ...facts] : facts;
  if (all.length === 0 && Object.keys(side.identifiers).length === 0) return null;
  return (
    <dl class="facts">
      <IdentifierList entity={side} />
      {all.map(({ label, values }) => (
        <Fragment key={label}>
          <dt>{label}</dt>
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
