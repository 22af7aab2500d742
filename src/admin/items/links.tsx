import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { groupBy } from "../../model/collections.js";
import type { EntityLabel, Link, Outcome } from "../../model/entity.js";
import { hasText } from "../../model/metadata.js";
import { counted } from "../../model/text.js";
import type { ItemWithLinks } from "../api/shared-queries.js";
import { useFields } from "../api/shared-queries.js";
import { EntityPicker } from "../entities/entity-picker.js";
import { StatusBadge } from "../entities/glance.js";
import type { CountedEntity } from "../entities/search.js";
import { entityHref, href } from "../routes.js";
import { Button } from "../ui/button.js";
import { DecisionDialog } from "../ui/dialog.js";
import { Badge, Card, type Tone } from "../ui/view.js";
import { fieldLabel, OUTCOME_LABELS, sentence } from "../words.js";

export const OUTCOME_TONES: Readonly<Record<Outcome, Tone>> = { linked: "good", waiting: "plain", skipped: "warn" };

/** A value, or one of the names in a divided value. */
type Row = Link & { readonly part?: number };

function rowsOf(link: Link): Row[] {
  return link.parts?.map((one, part) => ({ ...link, ...one, part })) ?? [link];
}

/** Each controlled value, with its entity and the reason. */
export function Links({ item: { links, entities } }: { item: ItemWithLinks }): VNode {
  const [relinking, setRelinking] = useState<Row>();
  const types = new Map(useFields().data?.fields.map(({ field, entity }) => [field, entity]));
  const byId = new Map(entities.map((entity) => [entity.id, entity]));
  const type = relinking && types.get(relinking.field);
  return (
    <Card title="Names and their links">
      {links.length === 0 && (
        <p class="muted">
          Nothing on this item is linked. Only <a href={href("fields")}>certain fields</a> of archived items are.
        </p>
      )}
      {[...groupBy(links, ({ field }) => field)].map(([field, own]) => (
        <div key={field}>
          <h3>
            {fieldLabel(field)} <code>{field}</code>
          </h3>
          <ul class="rows">
            {own
              .filter(hasText)
              .flatMap(rowsOf)
              .map((link) => (
                <LinkRow
                  key={`${link.place} ${link.part}`}
                  link={link}
                  entity={byId.get(link.entity ?? "")}
                  onChange={types.has(field) ? () => setRelinking(link) : undefined}
                />
              ))}
          </ul>
          {!own.every(hasText) && (
            <p class="hint">{counted(own.length - own.filter(hasText).length, "empty place")}, with nothing to link.</p>
          )}
        </div>
      ))}
      {relinking && type && <RelinkDialog link={relinking} type={type} onClose={() => setRelinking(undefined)} />}
    </Card>
  );
}

interface RowProps {
  readonly link: Link;
  readonly entity: EntityLabel | undefined;
  readonly onChange: (() => void) | undefined;
}

function LinkRow({ link, entity, onChange }: RowProps): VNode {
  const { value, outcome, reason } = link;
  const verb = entity ? "Change" : "Link";
  return (
    <li class="link-row">
      <bdi>{value}</bdi>
      <div>
        <Badge tone={OUTCOME_TONES[outcome]}>{OUTCOME_LABELS[outcome]}</Badge>{" "}
        {entity && (
          <>
            <a class="name" href={entityHref(entity.id)}>
              <bdi>{entity.name}</bdi>
            </a>{" "}
            <StatusBadge status={entity.status} />
          </>
        )}
        <p class={entity ? "hint" : undefined}>{sentence(reason)}</p>
      </div>
      {onChange && (
        <Button class="quiet" aria-label={`${verb} ${value}`} onClick={onChange}>
          {verb}…
        </Button>
      )}
    </li>
  );
}

function RelinkDialog({ link, type, onClose }: { link: Row; type: string; onClose: () => void }): VNode {
  const [chosen, setChosen] = useState<CountedEntity>();
  const { repository, item, field, place, part, value, entity } = link;
  const relink = { kind: "relink", link: { repository, item, field, place, part } } as const;
  return (
    <DecisionDialog
      title={`Link “${value}” to…`}
      verb="Link"
      request={chosen && { ...relink, entity: chosen.id }}
      otherwise={entity ? { verb: "Unlink", request: { ...relink, entity: null } } : undefined}
      onClose={onClose}
    >
      <EntityPicker type={type} like={value} except={entity} chosen={chosen} onChoose={setChosen} />
      <p class="hint">This changes only this item. Later updates and reprocessing keep your choice.</p>
    </DecisionDialog>
  );
}
