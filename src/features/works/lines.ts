import type { ItemOfWork, LikelyDuplicateWorks, WorkInDetail } from "../../model/work.js";
import type { Line } from "../common/commands/output.js";

const AUTHORS_SHOWN = 3;

export function workLines({ id, title, year, items }: WorkInDetail): Line[] {
  return [
    `${id}  ${title ?? "Untitled"}${year ? ` (${year})` : ""}`,
    ...items.flatMap((item) => itemLines(item, title)),
  ];
}

export function duplicateLines({ reason, works }: LikelyDuplicateWorks): Line[] {
  const indented = works.flatMap(workLines).map((line) => line && `  ${line}`);
  return [`Perhaps one work: ${reason}`, ...indented, ""];
}

function itemLines(item: ItemOfWork, workTitle: string | null): Line[] {
  const { repository, title, authors, authorCount, year, type, source, doi, preprint, reason } = item;
  const names = authors.slice(0, AUTHORS_SHOWN).join("; ") + (authorCount > AUTHORS_SHOWN ? " et al." : "");
  const facts = [title !== workTitle && title, names, year, preprint ? "Preprint" : type, source, doi];
  return [
    `  ${repository}/${item.item}: ${facts.filter(Boolean).join(" | ")}`,
    reason !== null && `    why: ${reason}`,
  ];
}
