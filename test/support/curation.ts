import { decide } from "../../src/features/curation/decide.js";
import { findDecisions } from "../../src/features/curation/decisions.js";
import { undo } from "../../src/features/curation/undo.js";
import { reprocess } from "../../src/features/operations/reprocess.js";
import { likelyDuplicates } from "../../src/features/review/pairs.js";
import type { DecisionRequest } from "../../src/model/decision.js";
import type { TestCris } from "./installation.js";

/** A librarian at work on an installation. Each step waits for the work that follows from it. */
export function curator(cris: TestCris, name = "Ada") {
  const { installation } = cris;
  return {
    async decide(request: DecisionRequest) {
      const { decision } = await decide(installation, request, name);
      await cris.settled();
      return decision;
    },
    async undo({ id }: { id: number }) {
      const { decision } = await undo(installation, id, name);
      await cris.settled();
      return decision;
    },
    reprocess: () => reprocess(installation, {}),
    review: async () => (await likelyDuplicates(installation, { size: 100 })).results,
    decisions: async (entity?: string) => (await findDecisions(installation, { entity, size: 100 })).results,
    /** The entity of an item's first link in a field. */
    async entityOf(item: string, field = "dc.contributor.author", place = 0) {
      return (await cris.linked(item, field))[place] as string;
    },
  };
}
