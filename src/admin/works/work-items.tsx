import type { ComponentChildren, VNode } from "preact";
import type { ItemOfWork, Work } from "../../model/work.js";
import { href, itemHref } from "../routes.js";
import { Identifier } from "../ui/text.js";
import { Badge } from "../ui/view.js";
import { sentence } from "../words.js";

export function workHref(id: string): string {
  return href(`works/${encodeURIComponent(id)}`);
}

export function WorkLink({ work }: { work: Pick<Work, "id" | "title"> }): VNode {
  return (
    <a class="name" href={workHref(work.id)}>
      <bdi>{work.title ?? "Untitled"}</bdi>
    </a>
  );
}

interface WorkItemsProps {
  readonly items: readonly ItemOfWork[];
  readonly action?: (item: ItemOfWork) => ComponentChildren;
}

/** What each item of a work says, so that they can be told apart. */
export function WorkItems({ items, action }: WorkItemsProps): VNode {
  return (
    <ul class="rows">
      {items.map((one) => {
        const { repository, item, title, authors, authorCount, year, type, source, doi, preprint, reason } = one;
        const more = authorCount - authors.length;
        return (
          <li key={`${repository}/${item}`}>
            <div>
              <a class="name" href={itemHref(repository, item)}>
                <bdi>{title ?? "Untitled"}</bdi>
              </a>{" "}
              {preprint && <Badge>Preprint</Badge>}
              <p dir="auto">{authors.join("; ") + (more > 0 ? ` and ${more} more` : "")}</p>
              <p class="hint">
                {[year, type, source, `${repository}/${item}`].filter(Boolean).join(" · ")}
                {doi && " · "}
                {doi && <Identifier scheme="doi" id={doi} />}
              </p>
              {reason && <p class="hint">Why it is here: {sentence(reason)}</p>}
            </div>
            {action?.(one)}
          </li>
        );
      })}
    </ul>
  );
}
