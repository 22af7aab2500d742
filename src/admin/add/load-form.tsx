import type { VNode } from "preact";
import type { Overview } from "../../features/monitoring/schemas.js";
import { DEFAULT_REPOSITORY } from "../../model/item.js";
import { useApi } from "../api/queries.js";
import { useTypeOptions } from "../api/shared-queries.js";
import { type Options, Select } from "../ui/inputs.js";

/** The parameters of POST /api/ingest that a person sets. */
export type Choices = {
  readonly entities: string;
  readonly repository: string;
  readonly idColumn: string;
  readonly complete: boolean;
  readonly autoFields: boolean;
  readonly yes?: boolean;
};

export const NO_CHOICES: Choices = { entities: "", repository: "", idColumn: "", complete: false, autoFields: false };

export function LoadForm({ choices, onChange }: { choices: Choices; onChange: (choices: Choices) => void }): VNode {
  const known = useApi<Overview>("overview").data?.repositories ?? [];
  const lists: Options = useTypeOptions().map(([type, label]) => [type, `Our own list of ${label.toLowerCase()}`]);
  // Consent to a large removal holds only for the choices that it was given for.
  const set = (change: Partial<Choices>): void => onChange({ ...choices, ...change, yes: undefined });
  return (
    <>
      <div class="filters">
        <Select
          label="The file holds"
          value={choices.entities}
          options={[["", "Items"], ...lists]}
          onChange={(entities) => set({ entities })}
        />
        <label class="field">
          From the repository
          <input
            list="repositories"
            value={choices.repository}
            placeholder={DEFAULT_REPOSITORY}
            onInput={({ currentTarget }) => set({ repository: currentTarget.value })}
          />
        </label>
        <datalist id="repositories">
          {known.map(({ repository: name }) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        <label class="field">
          Column that identifies a row
          <input
            value={choices.idColumn}
            placeholder="optional"
            onInput={({ currentTarget }) => set({ idColumn: currentTarget.value })}
          />
        </label>
      </div>
      <label class="check">
        <input
          type="checkbox"
          checked={choices.complete}
          onChange={({ currentTarget }) => set({ complete: currentTarget.checked })}
        />
        The file is the whole {choices.entities ? "list" : "repository"}: remove what it lacks
      </label>
      {!choices.entities && (
        <label class="check">
          <input
            type="checkbox"
            checked={choices.autoFields}
            onChange={({ currentTarget }) => set({ autoFields: currentTarget.checked })}
          />
          Also link the other fields that seem to name entities
        </label>
      )}
    </>
  );
}
