// Sums up a load from how items and entities stood before it and stand now. A dry run and a real one both use this.

import { isDeepStrictEqual } from "node:util";
import type { EntityStatus } from "../model/entity.js";
import type { Item } from "../model/item.js";
import { firstText, hasText } from "../model/metadata.js";
import type { LoadOutcome } from "../model/reports.js";
import type { ItemRef } from "../model/stored/ref.js";
import { countUp, sumOf } from "../model/stored/tally.js";
import { foldWords } from "../model/text.js";
import { quote } from "../model/untrusted.js";
import type { Movements } from "../resolve/plan/steps.js";

const MOST_WARNINGS = 20;
const FIELDS_NAMED = 5;

export class OutcomeCounter {
  readonly #counts = { merged: 0, revived: 0, orphaned: 0, added: 0, replaced: 0, removed: 0, thinner: 0, retitled: 0 };
  readonly #created: Record<string, number> = {};
  readonly #warnings: string[] = [];

  /** `first` is the first thing that the load did to the entities, and `status` is how they stand now. */
  addEntities(first: keyof Movements, type: string, status: EntityStatus, count = 1): void {
    const isInUse = status === "active" || status === "draft";
    if (first === "created" && isInUse) countUp(this.#created, type, count);
    else if (first === "created" && status === "merged") this.#counts.merged += count;
    else if (first === "revived" && isInUse) this.#counts.revived += count;
    else if (first === "orphaned" && status === "orphan") this.#counts.orphaned += count;
  }

  addNewItems(count: number): void {
    this.#counts.added += count;
  }

  /** Takes the bodies of an item that was stored before the load. */
  addStoredItem({ repository, externalId }: ItemRef, before: string, after: string | null): void {
    if (after === null) {
      this.#counts.removed++;
      return;
    }
    const [old, now] = [before, after].map((body) => JSON.parse(body)) as [Item, Item];
    // The texts also differ when only the order of a table's columns has changed.
    if (isDeepStrictEqual(old, now)) return;
    this.#counts.replaced++;
    const [thinner, retitled] = [lossOfFields(old, now), changeOfWork(old, now)];
    if (thinner) this.#counts.thinner++;
    if (retitled) this.#counts.retitled++;
    if ((thinner || retitled) && this.#warnings.length < MOST_WARNINGS)
      this.#warnings.push(`${repository}/${externalId}: ${[retitled, thinner].filter(Boolean).join("; ")}`);
  }

  outcome(): LoadOutcome {
    return { created: sumOf(this.#created), createdByType: this.#created, ...this.#counts, warnings: this.#warnings };
  }
}

function lossOfFields(old: Item, now: Item): string | undefined {
  const [had, has] = [filledFields(old), filledFields(now)];
  if (has.length >= had.length) return undefined;
  const lost = had.filter((field) => !has.includes(field));
  const others = lost.length > FIELDS_NAMED ? ` and ${lost.length - FIELDS_NAMED} more` : "";
  return `${had.length} fields become ${has.length}, without ${lost.slice(0, FIELDS_NAMED).join(", ")}${others}`;
}

function filledFields({ metadata }: Item): string[] {
  return Object.entries(metadata).flatMap(([field, values]) => (values.some(hasText) ? field : []));
}

/** A corrected or lengthened title keeps at least half of the shorter one's words. */
function changeOfWork(old: Item, now: Item): string | undefined {
  const [was = "", is = ""] = [old, now].map(({ metadata }) => firstText(metadata, "dc.title"));
  const [had, has] = [new Set(foldWords(was)), new Set(foldWords(is))];
  const shared = [...had].filter((word) => has.has(word)).length;
  return 2 * shared < Math.min(had.size, has.size) ? `${quote(was)} becomes ${quote(is)}` : undefined;
}
