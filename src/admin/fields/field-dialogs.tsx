import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useTypeOptions } from "../api/shared-queries.js";
import { Button } from "../ui/button.js";
import { Dialog } from "../ui/dialog.js";
import { Select } from "../ui/inputs.js";
import { announce } from "../ui/notices.js";
import { RunReport } from "../ui/run.js";
import { Refusal } from "../ui/states.js";
import { typePlural } from "../words.js";
import { useFieldChange } from "./field-change.js";

const USUAL_TYPES = ["researcher", "orgunit", "project", "journal"];

export function AddFieldDialog({ onClose }: { onClose: () => void }): VNode {
  const [field, setField] = useState("");
  const [entity, setEntity] = useState("researcher");
  const types = new Set([...USUAL_TYPES, ...useTypeOptions().map(([type]) => type)]);
  const { mutate, data, error, isPending } = useFieldChange();
  return (
    <Dialog title="Add a field" onClose={onClose}>
      {data ? (
        <RunReport id={data.run} />
      ) : (
        <div class="filters">
          <label class="field grow">
            Name of the field
            <input
              value={field}
              placeholder="local.contributor.funder"
              spellcheck={false}
              onInput={({ currentTarget }) => setField(currentTarget.value)}
            />
          </label>
          <Select
            label="Its values are"
            value={entity}
            options={[...types].map((type) => [type, typePlural(type)])}
            onChange={setEntity}
          />
        </div>
      )}
      <Refusal error={error} />
      <div class="actions end">
        <Button onClick={onClose}>{data ? "Close" : "Cancel"}</Button>
        {!data && (
          <Button
            class="primary"
            unavailable={isPending || field.trim() === ""}
            onClick={() => mutate({ field: field.trim(), entity })}
          >
            Add and link
          </Button>
        )}
      </div>
    </Dialog>
  );
}

export function RemoveFieldDialog({ field, onClose }: { field: string; onClose: () => void }): VNode {
  const { mutate, error, isPending } = useFieldChange();
  const onSuccess = (): void => {
    announce(`${field} is no longer linked.`);
    onClose();
  };
  return (
    <Dialog title="Stop linking this field?" onClose={onClose}>
      <p>
        The values of <code>{field}</code> lose their links, and entities that nothing else names are no longer used.
        The items keep their values, and you can add the field again.
      </p>
      <Refusal error={error} />
      <div class="actions end">
        <Button onClick={onClose}>Cancel</Button>
        <Button class="primary" unavailable={isPending} onClick={() => mutate({ field }, { onSuccess })}>
          Stop linking
        </Button>
      </div>
    </Dialog>
  );
}
