import type { VNode } from "preact";
import type { Page } from "../../model/search.js";
import { counted } from "../../model/text.js";
import type { Work } from "../../model/work.js";
import { useApi } from "../api/queries.js";
import { workHref } from "./work-items.js";

/** Leads from an item to its work, and says if that is held more than once. */
export function ItemWork({ repository, item }: { repository: string; item: string }): VNode | null {
  const work = useApi<Page<Work>>("works", { repository, item }).data?.results[0];
  if (!work) return null;
  const others = work.items.length - 1;
  return <a href={workHref(work.id)}>Open its work{others > 0 && `, which has ${counted(others, "other item")}`}</a>;
}
