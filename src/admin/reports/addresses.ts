import type { WorkFilter } from "../../model/outputs.js";
import { href } from "../routes.js";

/** The list of the works that a figure counts. */
export function worksHref(filter: WorkFilter): string {
  return href("reports/works", { ...filter });
}

/** The route, below `/api/`, that lists an entity's works or all works. */
export function outputsPath(entity: string | undefined): string {
  return entity ? `entities/${encodeURIComponent(entity)}/outputs` : "outputs";
}
