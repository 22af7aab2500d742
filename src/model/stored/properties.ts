import type { Metric, Visibility } from "../entity.js";
import { tenseOf, today } from "../period.js";
import { tidy } from "../text.js";
import type { Fill, Fills } from "./fills.js";

/** What one item or profile says about an entity. */
export interface Statement {
  /** The number of the stored item or profile. */
  readonly item: number;
  readonly source: string;
  readonly fills: Fills;
}

export interface ChosenValue {
  readonly property: string;
  readonly value: string;
  readonly visibility: Visibility;
  readonly source: string;
  /** The link of an item whose entity it points at, or for a curator's value the entity itself. */
  readonly item?: number;
  readonly link?: Fill["link"];
  readonly authority?: string | undefined;
}

/**
 * An entity's values, from statements in order of precedence (newest item first). A property holds what the first
 * statement that has it says, plus every appended value, each value once. A value with a period holds only during it, and
 * no other statement fills the gap: an old paper must not give a department back to somebody who has left.
 */
export function chooseValues(statements: readonly Statement[], day: string = today()): ChosenValue[] {
  const owners = new Map<string, number>();
  const chosen = new Map<string, ChosenValue>();
  for (const { item, source, fills } of statements) {
    for (const { property, value, visibility = 1, append, link, period } of fills.values ?? []) {
      if (!append) {
        if (!owners.has(property)) owners.set(property, item);
        if (owners.get(property) !== item) continue;
      }
      if (period && tenseOf(period, day) !== "present") continue;
      const key = `${property}\n${valueKey(value)}`;
      if (!chosen.has(key)) chosen.set(key, { property, value, visibility, source, item, link });
    }
  }
  return [...chosen.values()];
}

/** One metric for each type and period: the one from the first statement that has it. */
export function chooseMetrics(statements: readonly Statement[]): Metric[] {
  const chosen = new Map<string, Metric>();
  for (const metric of statements.flatMap(({ fills }) => fills.metrics ?? [])) {
    const key = `${metric.type}\n${metric.startDate ?? ""}\n${metric.endDate ?? ""}`;
    if (!chosen.has(key)) chosen.set(key, metric);
  }
  return [...chosen].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, metric]) => metric);
}

/** Equal for values that differ only in case and spacing. */
export function valueKey(value: string): string {
  return tidy(value).normalize().toLowerCase();
}
