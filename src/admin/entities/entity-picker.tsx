import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { counted } from "../../model/text.js";
import { entityHref } from "../routes.js";
import { SearchBox } from "../ui/inputs.js";
import { Loaded } from "../ui/states.js";
import { number, typePlural } from "../words.js";
import { glance, StatusBadge } from "./glance.js";
import { type CountedEntity, useEntitySearch } from "./search.js";

interface PickerProps {
  readonly type: string;
  /** The name that the search starts with. */
  readonly like: string;
  /** The id of an entity that is not offered. */
  readonly except: string | null;
  readonly chosen: CountedEntity | undefined;
  readonly onChoose: (entity: CountedEntity | undefined) => void;
}

const OFFERED = 20;

export function EntityPicker({ type, like, except, chosen, onChoose }: PickerProps): VNode {
  // Of "Family, Given" only the family name is searched for, since the given names are what varies.
  const [typed, setTyped] = useState((like.split(",")[0] ?? "").slice(0, 100));
  const query = useEntitySearch(typed, { type, size: OFFERED });
  const group = useId();
  const search = (text: string): void => {
    // A choice that is no longer in view must not be acted on.
    onChoose(undefined);
    setTyped(text);
  };
  return (
    <>
      <SearchBox label={`Search ${typePlural(type).toLowerCase()}`} value={typed} onChange={search} />
      <Loaded query={query}>
        {({ results, total }) => {
          const offered = results.filter(({ id }) => id !== except);
          if (offered.length === 0) return <p class="muted">No other matches this. Try fewer letters.</p>;
          return (
            <div class="choices" role="radiogroup" aria-label="Matches">
              {offered.map((entity) => (
                <div key={entity.id}>
                  <label class="check">
                    <input
                      type="radio"
                      name={group}
                      checked={entity.id === chosen?.id}
                      onChange={() => onChoose(entity)}
                    />
                    <span>
                      <bdi class="name">{entity.name}</bdi> <StatusBadge status={entity.status} />
                      <span class="hint">{[counted(entity.linkCount, "mention"), ...glance(entity)].join(" · ")}</span>
                    </span>
                  </label>
                  <a
                    href={entityHref(entity.id)}
                    target="_blank"
                    rel="noopener"
                    aria-label={`Open ${entity.name} in a new tab`}
                  >
                    Open
                  </a>
                </div>
              ))}
              {total > OFFERED && <p class="hint">{number(total - OFFERED)} more. Type on to narrow them down.</p>}
            </div>
          );
        }}
      </Loaded>
    </>
  );
}
