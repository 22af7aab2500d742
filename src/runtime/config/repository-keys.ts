import { cron, timezone } from "./cron.js";
import { quantity, webAddress } from "./values.js";

/** What a repository of any kind has. */
export interface RepositoryKeys {
  readonly url: string;
  /** A cron expression. Without one, the repository is harvested only on request. */
  readonly schedule?: string;
  readonly timezone?: string;
  readonly requestsPerSecond?: number;
  readonly timeoutSeconds?: number;
}

export const repositoryKeys = {
  url: webAddress,
  schedule: cron.optional(),
  timezone: timezone.optional(),
  requestsPerSecond: quantity("a number above 0", (rate) => rate > 0).optional(),
  timeoutSeconds: quantity("a number above 0 and at most 3600", (time) => time > 0 && time <= 3600).optional(),
};
