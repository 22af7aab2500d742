// How `cris review` prints questions and pairs.
import { groupBy } from "../../model/collections.js";
import type { LikelyDuplicate } from "../../model/decision.js";
import { type Question, type Side, yearsOf } from "../../model/review.js";
import { counted } from "../../model/text.js";

export function questionLines({ entity, groups, worth, asOf }: Question): string[] {
  return [
    `${entity.trusted ? "trusted " : ""}${entity.type}, worth ${worth.toFixed(2)}, as of ${asOf}`,
    ...sideLines(entity),
    ...groups.flatMap((group) => [`  ${group.score.toFixed(2)}  ${group.reason}`, ...sideLines(group)]),
    "",
  ];
}

function sideLines(side: Side): string[] {
  const { id, name, names, paperCount, papers, companions } = side;
  const others = names.filter((one) => one !== name);
  return [
    `  ${id}  ${name} (${[counted(paperCount, "paper"), yearsOf(side)].filter(Boolean).join(", ")})`,
    ...(others.length > 0 ? [`      also written: ${others.join("; ")}`] : []),
    ...papers.map(({ item, title, year }) => paperLine(item, title, year)),
    ...[...groupBy(companions, ({ type }) => type)].map(
      ([type, list]) =>
        `      ${type}: ${list.map(({ name, shared }) => (shared ? `${name} (both)` : name)).join("; ")}`,
    ),
  ];
}

export function pairLines({ score, reason, entities }: LikelyDuplicate): string[] {
  return [
    `${score.toFixed(2)}  ${entities[0]?.type}: ${reason}`,
    ...entities.flatMap(({ id, name, linkCount, links }) => [
      `  ${id}  ${name} (${counted(linkCount, "link")})`,
      ...links.map(({ item, title, issued }) => paperLine(item, title, issued)),
    ]),
    "",
  ];
}

function paperLine(item: string, title: string | null, issued: string | null): string {
  return `      ${issued?.slice(0, 4) ?? "    "}  ${title ?? `item ${item}`}`;
}
