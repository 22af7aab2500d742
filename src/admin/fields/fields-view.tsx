import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Overview } from "../../features/monitoring/schemas.js";
import { groupBy } from "../../model/collections.js";
import { OUTCOMES } from "../../model/entity.js";
import type { OutcomeCounts } from "../../model/overview.js";
import { useApi } from "../api/queries.js";
import { useFields } from "../api/shared-queries.js";
import { href } from "../routes.js";
import { Button } from "../ui/button.js";
import { Loaded } from "../ui/states.js";
import { Card, View } from "../ui/view.js";
import { fieldLabel, number, OUTCOME_LABELS, typePlural } from "../words.js";
import { CreateSwitch, type Setting } from "./create-switch.js";
import { AddFieldDialog, RemoveFieldDialog } from "./field-dialogs.js";
import { ReprocessDialog } from "./reprocess-dialog.js";
import { SuggestedFields } from "./suggested-fields.js";

export function FieldsView(): VNode {
  const query = useApi<{ settings: Setting[] }>("settings");
  const fields = useFields();
  const counts = new Map(useApi<Overview>("overview").data?.fields.map((one) => [one.field, one]));
  /** The fields that were switched since the last reprocess, with undefined for the main switch. */
  const [changed, setChanged] = useState<readonly (string | undefined)[]>([]);
  const [reprocess, setReprocess] = useState<{ field?: string | undefined }>();
  const [isAdding, setAdding] = useState(false);
  const [removing, setRemoving] = useState<string>();

  function switchOf(field: string | undefined): VNode | undefined {
    const setting = query.data?.settings.find(({ key }) => key === (field ? `fields.${field}.create` : "create"));
    const note = (): void => setChanged((before) => [...new Set([...before, field])]);
    return (
      setting && <CreateSwitch label={field ? fieldLabel(field) : "Main switch"} setting={setting} onChanged={note} />
    );
  }

  return (
    <View
      title="Fields"
      lead="Choose which fields are linked, and what happens when an item names someone or something that is not known yet."
      actions={
        <>
          <Button onClick={() => setAdding(true)}>Add a field…</Button>
          <Button onClick={() => setReprocess({})}>Reprocess all items…</Button>
        </>
      }
    >
      <SuggestedFields />
      <Loaded query={query}>
        {() => (
          <>
            <Card title="Main switch">
              <div class="setting">
                <dl class="facts">
                  <dt>On</dt>
                  <dd>Create a new entity.</dd>
                  <dt>Review</dt>
                  <dd>Create a draft, hidden from the public until you approve it.</dd>
                  <dt>Off</dt>
                  <dd>Create nothing. Names that are already known are still linked.</dd>
                </dl>
                {switchOf(undefined)}
              </div>
            </Card>
            <Loaded query={fields}>
              {({ fields }) =>
                [...groupBy(fields, ({ entity }) => entity)].map(([type, own]) => (
                  <Card key={type} title={typePlural(type)}>
                    <ul class="rows">
                      {own.map(({ field, affiliationOf }) => (
                        <li key={field} class="setting">
                          <div>
                            <strong>{fieldLabel(field)}</strong> <code>{field}</code>
                            <Usage field={field} counts={counts.get(field)} />
                            {affiliationOf && (
                              <p class="hint">
                                Gives the people in <code>{affiliationOf}</code> their affiliations
                              </p>
                            )}
                            <p class="hint">
                              <Button
                                class="link"
                                aria-label={`Stop linking ${field}`}
                                onClick={() => setRemoving(field)}
                              >
                                Stop linking…
                              </Button>
                            </p>
                          </div>
                          {switchOf(field)}
                        </li>
                      ))}
                    </ul>
                  </Card>
                ))
              }
            </Loaded>
          </>
        )}
      </Loaded>
      <div class="offer" role="status">
        {changed.length > 0 && (
          <div class="callout">
            <p>
              <strong>Saved.</strong> New items follow this at once. Stored items stay as they are until you reprocess
              them.
            </p>
            <Button
              class="primary"
              onClick={() => setReprocess({ field: changed.length === 1 ? changed[0] : undefined })}
            >
              Preview a reprocess
            </Button>
          </div>
        )}
      </div>
      {isAdding && <AddFieldDialog onClose={() => setAdding(false)} />}
      {removing && <RemoveFieldDialog field={removing} onClose={() => setRemoving(undefined)} />}
      {reprocess && (
        <ReprocessDialog
          field={reprocess.field}
          onStarted={() => setChanged([])}
          onClose={() => setReprocess(undefined)}
        />
      )}
    </View>
  );
}

function Usage({ field, counts }: { field: string; counts: OutcomeCounts | undefined }): VNode {
  if (!counts) return <p class="hint">&nbsp;</p>;
  const used = OUTCOMES.filter((outcome) => counts[outcome] > 0);
  return (
    <p class="hint dotted">
      {used.length === 0 && "No item has this field"}
      {used.map((outcome) => (
        <span key={outcome}>
          <a href={href("items", { field, outcome })}>
            {number(counts[outcome])} {OUTCOME_LABELS[outcome].toLowerCase()}
          </a>
        </span>
      ))}
    </p>
  );
}
