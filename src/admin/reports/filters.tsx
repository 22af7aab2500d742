import type { VNode } from "preact";
import type { Entity } from "../../model/entity.js";
import { UNDATED, type WorkCounts } from "../../model/outputs.js";
import { useApi } from "../api/queries.js";
import { entityHref, useFilters } from "../routes.js";
import { Button } from "../ui/button.js";
import { type Options, Select } from "../ui/inputs.js";

const CONDITIONS = { entity: "Works of", with: "Shared with", funder: "Funded by", within: "Within" };
const RECENT_YEARS = [3, 5, 10];

/** `counts` says which years and types there are to choose from. */
export function YearAndType({ counts }: { counts: WorkCounts | undefined }): VNode {
  const { values, set } = useFilters();
  const now = new Date().getFullYear();
  const years: Options = [
    ["", "All years"],
    ...RECENT_YEARS.map((span) => [`${now - span + 1}..${now}`, `${now - span + 1}–${now}`] as const),
    ...Object.keys(counts?.years ?? {})
      .reverse()
      .map((year) => [year, year === UNDATED ? "Without a year" : year] as const),
  ];
  const types: Options = [["", "All types"], ...Object.keys(counts?.types ?? {}).map((type) => [type, type] as const)];
  return (
    <>
      <Select label="Year" value={values.year} options={years} onChange={(year) => set({ year })} />
      <Select label="Type of work" value={values.type} options={types} onChange={(type) => set({ type })} />
    </>
  );
}

/** The entities in the URL that narrow the view, each with a way to drop it. */
export function Conditions({ parameters }: { parameters: readonly (keyof typeof CONDITIONS)[] }): VNode {
  const { values } = useFilters();
  return (
    <ul class="chips conditions">
      {parameters.map((parameter) => {
        const id = values[parameter];
        return id && <Condition key={parameter} parameter={parameter} label={CONDITIONS[parameter]} id={id} />;
      })}
    </ul>
  );
}

function Condition({ parameter, label, id }: Record<"parameter" | "label" | "id", string>): VNode {
  const { set } = useFilters();
  const name = useApi<Entity>(`entities/${encodeURIComponent(id)}`).data?.name ?? "…";
  return (
    <li>
      {label}{" "}
      <a href={entityHref(id)}>
        <bdi>{name}</bdi>
      </a>{" "}
      <Button class="quiet" aria-label={`Remove “${label} ${name}”`} onClick={() => set({ [parameter]: undefined })}>
        Remove
      </Button>
    </li>
  );
}
