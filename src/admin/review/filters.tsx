import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Entity } from "../../model/entity.js";
import type { Parameters } from "../api/client.js";
import { useApi } from "../api/queries.js";
import { useTypeOptions } from "../api/shared-queries.js";
import { EntityPicker } from "../entities/entity-picker.js";
import type { CountedEntity } from "../entities/search.js";
import { useFilters } from "../routes.js";
import { Button } from "../ui/button.js";
import { Dialog } from "../ui/dialog.js";
import { Select } from "../ui/inputs.js";

export function ReviewFilters({ onChange }: { onChange: (changes: Parameters) => void }): VNode {
  const { type, staff, all, department, entity } = useFilters().values;
  const types = useTypeOptions();
  const [picking, setPicking] = useState(false);
  const tick = (name: string, value: string | undefined, label: string): VNode => (
    <label class="check">
      <input
        type="checkbox"
        checked={value === "true"}
        onChange={({ currentTarget }) => onChange({ [name]: currentTarget.checked || undefined })}
      />
      <span>{label}</span>
    </label>
  );
  return (
    <search class="filters">
      <Select
        label="Type"
        value={type}
        options={[["", "All types"], ...types]}
        onChange={(type) => onChange({ type })}
      />
      {department ? (
        <Narrowed label="Department" id={department} onClear={() => onChange({ department: undefined })} />
      ) : (
        <Button onClick={() => setPicking(true)}>Department…</Button>
      )}
      {entity && <Narrowed label="Only" id={entity} onClear={() => onChange({ entity: undefined })} />}
      {tick("staff", staff, "Staff only")}
      {tick("all", all, "Minor questions too")}
      {picking && (
        <DepartmentDialog onChoose={(department) => onChange({ department })} onClose={() => setPicking(false)} />
      )}
    </search>
  );
}

function Narrowed({ label, id, onClear }: { label: string; id: string; onClear: () => void }): VNode {
  const name = useApi<Entity>(`entities/${encodeURIComponent(id)}`).data?.name ?? id;
  return (
    <Button aria-label={`${label}: ${name}. Remove this filter`} onClick={onClear}>
      {label}: <bdi>{name}</bdi> ×
    </Button>
  );
}

function DepartmentDialog({ onChoose, onClose }: { onChoose: (id: string) => void; onClose: () => void }): VNode {
  const [chosen, setChosen] = useState<CountedEntity>();
  const choose = (): void => {
    if (chosen) onChoose(chosen.id);
    onClose();
  };
  return (
    <Dialog title="Review one department" onClose={onClose}>
      <p class="muted">Its sub-units are included.</p>
      <EntityPicker type="orgunit" like="" except={null} chosen={chosen} onChoose={setChosen} />
      <div class="actions end">
        <Button onClick={onClose}>Cancel</Button>
        <Button class="primary" unavailable={!chosen} onClick={choose}>
          Choose
        </Button>
      </div>
    </Dialog>
  );
}
