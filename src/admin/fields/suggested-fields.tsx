import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { SuggestedField } from "../../model/fields.js";
import { counted } from "../../model/text.js";
import { useApi } from "../api/queries.js";
import type { Run } from "../api/runs.js";
import { Button } from "../ui/button.js";
import { RunReport } from "../ui/run.js";
import { Refusal } from "../ui/states.js";
import { Card } from "../ui/view.js";
import { sentence, typePlural } from "../words.js";
import { useFieldChange } from "./field-change.js";

/** The fields that seem to name entities and are not linked, each with a button that links it. Nothing if there is none. */
export function SuggestedFields(): VNode | null {
  const suggested = useApi<{ suggestions: SuggestedField[] }>("fields/suggestions").data?.suggestions ?? [];
  // A field is no longer suggested once it is linked, but stays in view with its result.
  const [chosen, setChosen] = useState<readonly SuggestedField[]>([]);
  const shown = [...new Map([...chosen, ...suggested].map((one) => [one.field, one])).values()];
  if (shown.length === 0) return null;
  return (
    <Card title="Fields that could be linked">
      <ul class="rows">
        {shown
          .sort((one, other) => other.values - one.values || one.field.localeCompare(other.field))
          .map((one) => (
            <Suggestion key={one.field} suggestion={one} onChosen={() => setChosen((before) => [...before, one])} />
          ))}
      </ul>
    </Card>
  );
}

/** The same, once a load has finished. Until then its items are not all stored. */
export function FieldsLeftBy({ run }: { run: number }): VNode | null {
  return useApi<Run>(`runs/${run}`).data?.finished ? <SuggestedFields /> : null;
}

/** The fields that a previewed load would not link. */
export function FieldsLeftOut({
  suggested,
  onLink,
}: {
  suggested: readonly SuggestedField[];
  onLink: () => void;
}): VNode | null {
  if (suggested.length === 0) return null;
  return (
    <Card title="Fields that would not be linked">
      <ul class="rows">
        {suggested.map((one) => (
          <li key={one.field}>
            <Evidence suggestion={one} />
          </li>
        ))}
      </ul>
      <p class="actions">
        <Button onClick={onLink}>Preview with {counted(suggested.length, "more field")} linked</Button>
      </p>
    </Card>
  );
}

function Evidence({ suggestion }: { suggestion: SuggestedField }): VNode {
  const { field, values, estimated, reason, examples } = suggestion;
  return (
    <>
      <code>{field}</code>
      <p class="hint">
        {sentence(`${estimated ? "about " : ""}${counted(values, "value")}`)}. {sentence(reason)}.
      </p>
      <ul class="chips">
        {examples.map((example) => (
          <li key={example}>
            <bdi>{example}</bdi>
          </li>
        ))}
      </ul>
    </>
  );
}

function Suggestion({ suggestion, onChosen }: { suggestion: SuggestedField; onChosen: () => void }): VNode {
  const { field, entity } = suggestion;
  const { mutate, data, error, isPending } = useFieldChange();
  const label = `Link as ${typePlural(entity).toLowerCase()}`;
  return (
    <li class="setting">
      <div>
        <Evidence suggestion={suggestion} />
        <Refusal error={error} />
        {data && <RunReport id={data.run} />}
      </div>
      {!data && (
        <Button
          class="primary"
          aria-label={`${label}: ${field}`}
          unavailable={isPending}
          onClick={() => {
            onChosen();
            mutate({ field, entity });
          }}
        >
          {label}
        </Button>
      )}
    </li>
  );
}
