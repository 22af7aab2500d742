import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useRoute } from "preact-iso/router";
import type { Entity } from "../../model/entity.js";
import { useDecide } from "../api/decisions.js";
import { useApi } from "../api/queries.js";
import { Decisions } from "../history/decisions.js";
import { EntityCollaborators, EntityWorks } from "../reports/entity-works.js";
import { href } from "../routes.js";
import { Button } from "../ui/button.js";
import { Loaded } from "../ui/states.js";
import { Card, View } from "../ui/view.js";
import { typePlural } from "../words.js";
import { MergeDialog, RenameDialog } from "./entity-dialogs.js";
import { Identifiers, Metrics, Names } from "./facts.js";
import { StatusBadge } from "./glance.js";
import { Memberships } from "./memberships.js";
import { Mentions } from "./mentions.js";
import { Properties } from "./properties.js";
import { RorDialog } from "./ror-dialog.js";

export function EntityView(): VNode {
  const id = useRoute().params.id ?? "";
  const query = useApi<Entity>(`entities/${encodeURIComponent(id)}`);
  if (query.data) return <EntityPage key={query.data.id} entity={query.data} askedFor={id} />;
  return (
    <View title="Entity" above={<a href={href("entities")}>Entities</a>}>
      <Loaded query={query}>{() => null}</Loaded>
    </View>
  );
}

function EntityPage({ entity, askedFor }: { entity: Entity; askedFor: string }): VNode {
  const { id, name, type, status } = entity;
  const [dialog, setDialog] = useState<"rename" | "merge" | "ror">();
  const { decide } = useDecide();
  const close = (): void => setDialog(undefined);
  return (
    <View
      title={name}
      above={
        <>
          <a href={href("entities", { type })}>{typePlural(type)}</a> <StatusBadge status={status} />
        </>
      }
      actions={
        <>
          <a href={href("review", { entity: id })}>Likely duplicates</a>
          <Button onClick={() => setDialog("rename")}>Rename…</Button>
          {type === "orgunit" && <Button onClick={() => setDialog("ror")}>ROR id…</Button>}
          <Button onClick={() => setDialog("merge")}>Merge with…</Button>
        </>
      }
    >
      {id !== askedFor.toLowerCase() && (
        <p class="callout">
          The entity that you opened has been merged into this one. Its history, below, can undo that.
        </p>
      )}
      {status === "draft" && (
        <div class="callout warn">
          <p>This is a draft. The public does not see it until you approve it.</p>
          <Button class="primary" onClick={() => decide({ kind: "approve", entity: id })}>
            Approve
          </Button>
        </div>
      )}
      {status === "orphan" && (
        <p class="callout">No item names this any more, so it is left out of lists. It comes back when one does.</p>
      )}
      <div class="columns">
        <div class="stack">
          <Properties entity={entity} />
          {(type === "researcher" || type === "orgunit") && <Memberships entity={entity} />}
          <EntityWorks entity={entity} />
          <Mentions entity={entity} />
        </div>
        <div class="stack">
          <Names entity={entity} />
          <Identifiers entity={entity} />
          <Metrics entity={entity} />
          <EntityCollaborators entity={entity} />
          <Card title="History">
            <Decisions entity={id} />
          </Card>
        </div>
      </div>
      {dialog === "rename" && <RenameDialog entity={entity} onClose={close} />}
      {dialog === "ror" && <RorDialog entity={entity} onClose={close} />}
      {dialog === "merge" && <MergeDialog entity={entity} onClose={close} />}
    </View>
  );
}
