import type { VNode } from "preact";
import type { HourOfActivity } from "../../features/monitoring/schemas.js";
import { ACTIVITY_DAYS } from "../../model/overview.js";
import { counted } from "../../model/text.js";
import { Card } from "../ui/view.js";
import { number } from "../words.js";

interface Period {
  readonly label: string;
  readonly items: number;
  readonly entities: number;
}

const DAY = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short" });

export function Activity({ hours }: { hours: readonly HourOfActivity[] }): VNode {
  const days = byDay(hours);
  const highest = Math.max(...days.flatMap(({ items, entities }) => [items, entities]));
  const total = (series: "items" | "entities"): number => days.reduce((sum, day) => sum + day[series], 0);
  const height = (count: number) => ({ height: count > 0 ? `max(2px, ${(100 * count) / highest}%)` : 0 });
  return (
    <Card title={`The last ${ACTIVITY_DAYS} days`}>
      {highest === 0 ? (
        <p class="muted">No item has come or changed.</p>
      ) : (
        <>
          <div class="chart" role="img" aria-label={days.filter(isBusy).map(describe).join(". ")}>
            <span class="scale">{number(highest)}</span>
            <div class="days">
              {days.map((day) => (
                <div key={day.label} title={describe(day)}>
                  <span class="items" style={height(day.items)} />
                  <span class="entities" style={height(day.entities)} />
                </div>
              ))}
            </div>
            <div class="axis">
              <span>{days[0]?.label}</span>
              <span>{days[ACTIVITY_DAYS >> 1]?.label}</span>
              <span>Today</span>
            </div>
          </div>
          <ul class="legend">
            <li>
              <span class="swatch items" /> {counted(total("items"), "item")} added or changed
            </li>
            <li>
              <span class="swatch entities" /> {counted(total("entities"), "entity", "entities")} created
            </li>
          </ul>
        </>
      )}
    </Card>
  );
}

/** By the reader's own days, which the server does not know. */
function byDay(hours: readonly HourOfActivity[]): Period[] {
  const now = new Date();
  const days = new Map<string, Period>();
  for (let ago = ACTIVITY_DAYS - 1; ago >= 0; ago--) {
    const label = DAY.format(new Date(now.getFullYear(), now.getMonth(), now.getDate() - ago));
    days.set(label, { label, items: 0, entities: 0 });
  }
  for (const { hour, items, entities } of hours) {
    const day = days.get(DAY.format(new Date(hour)));
    if (day) days.set(day.label, { ...day, items: day.items + items, entities: day.entities + entities });
  }
  return [...days.values()];
}

function isBusy({ items, entities }: Period): boolean {
  return items + entities > 0;
}

function describe({ label, items, entities }: Period): string {
  return `${label}: ${counted(items, "item")}, ${counted(entities, "new entity", "new entities")}`;
}
