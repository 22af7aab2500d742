import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Entity, PropertyValue } from "../../model/entity.js";
import { useDecide } from "../api/decisions.js";
import { entityHref, itemHref } from "../routes.js";
import { Button } from "../ui/button.js";
import { Identifier, identifierLabel, Text } from "../ui/text.js";
import { Badge, Card } from "../ui/view.js";
import { fieldLabel } from "../words.js";
import { AddValueDialog, EditValueDialog } from "./value-dialogs.js";

export function Properties({ entity }: { entity: Entity }): VNode {
  const [editing, setEditing] = useState<{ property: string; value: PropertyValue } | "new">();
  const { decide } = useDecide();
  const properties = Object.entries(entity.properties);
  const close = (): void => setEditing(undefined);
  return (
    <Card
      title="Details"
      actions={
        <Button class="quiet" onClick={() => setEditing("new")}>
          Add a value…
        </Button>
      }
    >
      {properties.length === 0 ? (
        <p class="muted">No item or source has said more than the name.</p>
      ) : (
        <dl class="values">
          {properties.map(([property, values]) => (
            <div key={property}>
              <dt>{fieldLabel(property)}</dt>
              {values.map((held) => {
                const { value, authority, written, visibility, source } = held;
                const [kind, verb] = visibility ? (["hide", "Hide"] as const) : (["show", "Make public"] as const);
                return (
                  <dd key={written ?? value}>
                    <div>
                      {authority ? <a href={entityHref(authority)}>{value}</a> : <Text value={value} />}
                      <p class="hint">
                        {visibility ? "Public" : <Badge tone="warn">Hidden</Badge>} · <Source source={source ?? ""} />
                        {written && (
                          <>
                            , as “<bdi>{written}</bdi>”
                          </>
                        )}
                      </p>
                    </div>
                    <span class="actions">
                      <Button
                        class="quiet"
                        aria-label={`Edit ${value}`}
                        onClick={() => setEditing({ property, value: held })}
                      >
                        Edit
                      </Button>
                      <Button
                        class="quiet"
                        aria-label={`${verb} ${value}`}
                        onClick={() => decide({ kind, entity: entity.id, property, value })}
                      >
                        {verb}
                      </Button>
                    </span>
                  </dd>
                );
              })}
            </div>
          ))}
        </dl>
      )}
      {editing === "new" && <AddValueDialog entity={entity} onClose={close} />}
      {typeof editing === "object" && <EditValueDialog entity={entity} {...editing} onClose={close} />}
    </Card>
  );
}

/** Who said it, from `item:<repository>/<id>`, `row:<repository>/<id>`, `curator:<author>` or `<source>:<id>`. */
function Source({ source }: { source: string }): VNode {
  const [, kind = "", rest = ""] = /^([^:]*):(.*)$/s.exec(source) ?? [];
  const [, repository = "", id = ""] = /^([^/]*)\/(.*)$/s.exec(rest) ?? [];
  if (kind === "item") return <a href={itemHref(repository, id)}>from item {id}</a>;
  if (kind === "row") return <>from a list that you loaded ({rest})</>;
  if (kind === "curator") return <>entered by {rest}</>;
  return (
    <>
      from the record of {identifierLabel(kind)} <Identifier scheme={kind} id={rest} />
    </>
  );
}
