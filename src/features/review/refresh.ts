import type { Installation } from "../../pipeline/installation.js";
import { secondPass } from "../../pipeline/second-pass/second-pass.js";

/**
 * Brings the doubts up to date, for at most `patienceMs`, and merges nothing. A decision makes its entities' blocks
 * due, so this is how an answer changes the score and the rank of the doubts that depend on it.
 */
export async function refreshDoubts(installation: Installation, patienceMs: number | undefined): Promise<void> {
  const signal = patienceMs === undefined ? undefined : AbortSignal.timeout(patienceMs);
  await secondPass(installation, { reviewOnly: true, signal });
}
