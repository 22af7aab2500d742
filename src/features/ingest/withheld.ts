import type { Withheld } from "../../model/reports.js";
import { counted } from "../../model/text.js";

export function withheldMessage({ count, reason, needsConsent }: Withheld, command = "the command with --yes"): string {
  if (needsConsent) return `Nothing is removed, because ${reason}. To remove them, run ${command}.`;
  return `Nothing is removed, because ${reason}. That keeps ${counted(count, "stored item")} which the load lacks.`;
}
