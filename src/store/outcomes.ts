import { type RawBuilder, sql } from "kysely";
import type { Outcome } from "../model/entity.js";
import { PLACEHOLDER } from "../model/metadata.js";

/** Conditions on cris.link. A placeholder names nothing, so it does not count as skipped. */
export const HAS_OUTCOME: Readonly<Record<Outcome, RawBuilder<unknown>>> = {
  linked: sql`alias is not null`,
  waiting: sql`basis = 'waiting'`,
  skipped: sql`basis = 'skipped' and value <> ${PLACEHOLDER}`,
};

/** The columns of `OutcomeCounts`, for a query on cris.link. */
export const OUTCOME_COUNTS: RawBuilder<unknown> = sql.join(
  Object.entries(HAS_OUTCOME).map(
    ([outcome, condition]) => sql`count(*) filter (where ${condition}) as ${sql.ref(outcome)}`,
  ),
);
