import fc from "fast-check";
import { expect, test } from "vitest";
import { BATCH_BYTES, BATCH_ROWS, inBatches } from "../../../src/runtime/queue/jobs.js";

test("batches keep every row in order, and stay within their limits unless one row is too large by itself", () => {
  const runs = fc.array(fc.tuple(fc.nat(BATCH_ROWS + 50), fc.constantFrom(0, 3000, BATCH_BYTES + 1)), { maxLength: 3 });
  fc.assert(
    fc.property(runs, (runs) => {
      const sizes = runs.flatMap(([count, size]) => Array<number>(count).fill(size));
      const batches = inBatches(sizes.map((size, id) => ({ id, size, lane: "bulk" })));
      const bytesOf = (ids: number[]) => ids.reduce((sum, id) => sum + sizes[id], 0);

      expect(batches.flat()).toEqual([...sizes.keys()]);
      expect(
        batches.filter((ids) => ids.length > BATCH_ROWS || (ids.length > 1 && bytesOf(ids) > BATCH_BYTES)),
      ).toEqual([]);
    }),
    { seed: 7, numRuns: 40 },
  );
});
