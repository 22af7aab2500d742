import { groupBy } from "../../model/collections.js";
import type { EntityStatus } from "../../model/entity.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Config } from "../../runtime/config/config.js";
import { nextDue } from "../../runtime/config/cron.js";
import { countEntities, countItems, countValues } from "../../store/overview.js";
import { readLedger } from "../../store/writer.js";
import type { Overview, ScheduledRun } from "./schemas.js";

const HOUR_MS = 3_600_000;
const latest = new WeakMap<Installation, { readonly state: string; readonly overview: Promise<Overview> }>();

/** Counting reads every link, so the result is kept until something is written or the next hour begins. */
export async function readOverview(installation: Installation): Promise<Overview> {
  const config = await installation.configInForce();
  const { lastTurn } = await readLedger(installation.db);
  const state = JSON.stringify([lastTurn, Math.floor(Date.now() / HOUR_MS), config.fields]);
  const kept = latest.get(installation);
  if (kept?.state === state) return kept.overview;
  const overview = count(installation, config);
  latest.set(installation, { state, overview });
  overview.catch(() => latest.delete(installation));
  return overview;
}

function count({ database }: Installation, config: Config): Promise<Overview> {
  return database.snapshot(async (db) => {
    const [entities, items, values] = [await countEntities(db), await countItems(db), await countValues(db)];
    const types = new Set([
      ...Object.values(config.fields).map(({ entity }) => entity),
      ...entities.map(({ type }) => type),
    ]);
    const [itemsByHour, entitiesByHour] = [groupBy(items, hourOf), groupBy(entities, hourOf)];
    const hours = new Set([...itemsByHour.keys(), ...entitiesByHour.keys()]);
    return {
      entities: [...types].map((type) => {
        const of = (status: EntityStatus): number =>
          total(entities.filter((row) => row.type === type && row.status === status));
        return { type, active: of("active"), draft: of("draft"), orphan: of("orphan"), merged: of("merged") };
      }),
      repositories: [...groupBy(items, ({ repository }) => repository)]
        .map(([repository, rows]) => ({ repository, items: total(rows) }))
        .sort((a, b) => a.repository.localeCompare(b.repository, "en")),
      fields: Object.entries(config.fields).map(([field, { entity }]) => ({
        field,
        entity,
        ...(values.get(field) ?? { linked: 0, waiting: 0, skipped: 0 }),
      })),
      activity: [...hours]
        .filter((hour) => hour !== undefined)
        .sort()
        .map((hour) => ({ hour, items: total(itemsByHour.get(hour)), entities: total(entitiesByHour.get(hour)) })),
    };
  });
}

/** The next run of each schedule, soonest first. */
export function scheduledRuns({ config }: Installation): ScheduledRun[] {
  return Object.entries(config.schedules)
    .map(([name, { task, cron, timezone }]) => ({
      name,
      task,
      cron,
      next: nextDue(cron, timezone, new Date()).toISOString(),
    }))
    .sort((a, b) => a.next.localeCompare(b.next));
}

function hourOf({ hour }: { hour: Date | null }): string | undefined {
  return hour?.toISOString();
}

function total(rows: readonly { count: number }[] = []): number {
  return rows.reduce((sum, { count }) => sum + count, 0);
}
