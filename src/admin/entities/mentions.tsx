import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useLocation } from "preact-iso/router";
import type { Entity, EntityLink } from "../../model/entity.js";
import { counted } from "../../model/text.js";
import { usePaged } from "../api/queries.js";
import { entityHref, itemHref, usePage } from "../routes.js";
import { Button } from "../ui/button.js";
import { DecisionDialog } from "../ui/dialog.js";
import { Paged } from "../ui/paged.js";
import { identifierLabel } from "../ui/text.js";
import { Card } from "../ui/view.js";
import { fieldLabel, sentence, typeLabel } from "../words.js";

/** The items that name an entity. Those that mean another can be ticked, across pages, and split off. */
export function Mentions({ entity }: { entity: Entity }): VNode {
  const query = usePaged<EntityLink>(`entities/${entity.id}/links`, { page: usePage(), size: 20 });
  const [ticked, setTicked] = useState<readonly EntityLink[]>([]);
  const [splitting, setSplitting] = useState(false);
  const { route } = useLocation();
  const canSplit = (query.data?.total ?? 0) > 1;
  const isTicked = (link: EntityLink): boolean => ticked.some((one) => keyOf(one) === keyOf(link));
  const toggle = (link: EntityLink): void =>
    setTicked(isTicked(link) ? ticked.filter((one) => keyOf(one) !== keyOf(link)) : [...ticked, link]);
  const noun = typeLabel(entity.type).toLowerCase();

  return (
    <Card title="Items">
      {canSplit && <p class="hint">Do some of these mean another {noun}? Tick them to split them off.</p>}
      <Paged query={query} label="items" empty={<p class="muted">No item names it.</p>}>
        {(link) => (
          <li key={keyOf(link)} class="check">
            {canSplit && link.kind === "item" && (
              <input
                type="checkbox"
                aria-label={`Select ${titleOf(link)}`}
                checked={isTicked(link)}
                onChange={() => toggle(link)}
              />
            )}
            <div>
              <ItemLink link={link} />
              <p class="hint">
                {fieldLabel(link.field)}
                {link.value !== entity.name && `, as “${link.value}”`} · {sentence(link.reason)}
              </p>
            </div>
          </li>
        )}
      </Paged>
      {ticked.length > 0 && (
        <div class="offer">
          <div class="callout">
            <p>{counted(ticked.length, "item")} ticked</p>
            <Button class="primary" onClick={() => setSplitting(true)}>
              Split off…
            </Button>
          </div>
        </div>
      )}
      {splitting && (
        <DecisionDialog
          title={`Split off ${counted(ticked.length, "item")}`}
          verb="Split"
          request={{
            kind: "split",
            entity: entity.id,
            links: ticked.map(({ repository, item, field, place, part }) => ({ repository, item, field, place, part })),
          }}
          onClose={() => setSplitting(false)}
          onDecided={({ entities }) => route(entityHref(entities.at(-1) ?? entity.id))}
        >
          <p>
            These go to a new {noun}, which is kept apart from “{entity.name}” from now on. You can undo this later.
          </p>
          <ul class="notes">
            {ticked.map((link) => (
              <li key={keyOf(link)}>{titleOf(link)}</li>
            ))}
          </ul>
        </DecisionDialog>
      )}
    </Card>
  );
}

export function ItemLink({ link }: { link: EntityLink }): VNode {
  if (link.kind === "row") return <>A row of a list that you loaded</>;
  if (link.kind === "profile") return <>{`The record of ${identifierLabel(link.repository)} ${link.item}`}</>;
  return (
    <>
      <a href={itemHref(link.repository, link.item)}>
        <bdi>{titleOf(link)}</bdi>
      </a>{" "}
      <span class="muted">{link.issued?.slice(0, 4)}</span>
    </>
  );
}

export function keyOf({ repository, item, field, place, part }: EntityLink): string {
  return JSON.stringify([repository, item, field, place, part]);
}

function titleOf({ title, item }: EntityLink): string {
  return title?.trim() || `Item ${item}`;
}
