import { cron, timezone } from "./cron.js";
import { requestLimits, webAddress } from "./values.js";

/** The keys that a repository of any kind has. */
export const repositoryKeys = {
  url: webAddress,
  /** Without a schedule, the repository is harvested only on request. */
  schedule: cron.optional(),
  timezone: timezone.optional(),
  ...requestLimits,
};
