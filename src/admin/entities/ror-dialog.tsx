import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import type { Entity } from "../../model/entity.js";
import type { RorCandidates } from "../../model/ror-candidate.js";
import { useApi } from "../api/queries.js";
import { DecisionDialog } from "../ui/dialog.js";
import { SearchBox } from "../ui/inputs.js";
import { Loaded } from "../ui/states.js";

const ROR_ID = /(?:^|\/)(0[a-z0-9]{6}\d\d)$/i;

export function RorDialog({ entity, onClose }: { entity: Entity; onClose: () => void }): VNode {
  const [search, setSearch] = useState("");
  const [picked, setPicked] = useState<string>();
  const query = useApi<RorCandidates>(`entities/${entity.id}/ror-candidates`, { search });
  const group = useId();
  const [present] = entity.identifiers.ror ?? [];
  const ror = picked ?? ROR_ID.exec(search.trim())?.[1];
  const type = (text: string): void => {
    // A choice that is no longer in view must not be acted on.
    setPicked(undefined);
    setSearch(text);
  };
  return (
    <DecisionDialog
      title={`ROR id of “${entity.name}”`}
      verb="Set the id"
      request={ror ? { kind: "ror", entity: entity.id, ror } : undefined}
      otherwise={
        present ? { verb: "Remove the id", request: { kind: "ror", entity: entity.id, ror: null } } : undefined
      }
      onClose={onClose}
    >
      <SearchBox label="Search ROR by name and place, or paste an id" value={search} onChange={type} />
      <Loaded query={query}>
        {({ isLoaded, candidates }) => {
          if (!isLoaded) return <p class="muted">ROR is not loaded, so nothing can be offered. Paste an id.</p>;
          if (candidates.length === 0) return <p class="muted">No record fits. Try the full name.</p>;
          return (
            <div class="choices" role="radiogroup" aria-label="Records of ROR">
              {candidates.map(({ id, name, place, types }) => (
                <div key={id}>
                  <label class="check">
                    <input type="radio" name={group} checked={id === picked} onChange={() => setPicked(id)} />
                    <span>
                      <bdi class="name">{name}</bdi>
                      <span class="hint">
                        {[place, types.join(", "), id === present && "its id now"].filter(Boolean).join(" · ")}
                      </span>
                    </span>
                  </label>
                  <a href={`https://ror.org/${id}`} target="_blank" rel="noopener" aria-label={`${id}: ${name} at ROR`}>
                    {id}
                  </a>
                </div>
              ))}
            </div>
          );
        }}
      </Loaded>
      <p class="hint">
        No later item changes your choice. An orgunit that has the id already is merged into this one. You can undo
        both.
      </p>
    </DecisionDialog>
  );
}
