import type { z } from "zod";
import { onOff, quantity, readText, scalar, section, webAddress } from "./values.js";

/** A receiver of the change feed. */
export type WebhookConfig = z.output<typeof webhook>;

export const webhook = section({
  url: webAddress,
  /** Signs each request. */
  secret: scalar("text", readText, { secret: true }),
  /** Whether entities come with their private values and sources. */
  private: onOff.default(false),
  /** Above 1, changes come as a CloudEvents batch of at most this many. */
  batchSize: quantity(
    "a whole number from 1 to 1000",
    (size) => Number.isInteger(size) && size >= 1 && size <= 1000,
  ).default(1),
});
