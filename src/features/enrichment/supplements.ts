import { describedType } from "../../model/entity-item.js";
import type { Item } from "../../model/item.js";
import { isArchived } from "../../model/item.js";
import { refKey } from "../../model/stored/ref.js";
import type { Supplement, Supplements } from "../../pipeline/hooks.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Config } from "../../runtime/config/config.js";
import { formOf } from "../suggestions/merge/form.js";
import { enrich } from "./enrich.js";
import type { HeldRecords } from "./records.js";
import { readHeldRecords, writeEnrichments } from "./records.js";

/** Gives the pipeline the records that are held for each item, and stores what it makes of them. */
export function recordSupplements(installation: Installation): Supplements {
  return {
    async read(db, refs) {
      const held = await readHeldRecords(db, refs);
      if (held.size === 0 && installation.config.enrichment.mode === "off") return () => undefined;
      const config = await installation.configInForce(db);
      // An item that has no records yet may want some.
      const wanting = config.enrichment.mode === "off" ? undefined : supplementOf({ records: [] }, config);
      return (ref) => {
        const own = held.get(refKey(ref));
        if (own) return supplementOf(own, config);
        return ref.kind === "item" ? wanting : undefined;
      };
    },
    write: writeEnrichments,
  };
}

function supplementOf({ enriched, records }: HeldRecords, config: Config): Supplement {
  return {
    revision: enriched,
    layOver(item, action) {
      const { metadata, outcomes, wanted } = enrich(item.metadata, records, formOf(config), config.enrichment);
      return {
        metadata,
        additions: outcomes.flatMap(({ state, additions }) => (state === "applied" ? additions : [])),
        hasChanged: outcomes.some(({ id, state }) => !records.some((one) => one.id === id && one.state === state)),
        // A reprocess asks for nothing, or it would look up the whole back catalogue at once.
        outcome: { outcomes, wanted: action !== "relink" && isLookedUp(item) ? wanted : [] },
      };
    },
  };
}

/** Only archived works are looked up: neither a submission in progress nor an item that describes an entity. */
export function isLookedUp(item: Item): boolean {
  return isArchived(item) && !describedType(item);
}
