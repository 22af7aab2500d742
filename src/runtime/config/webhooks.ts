import { onOff, quantity, readText, scalar, section, webAddress } from "./values.js";

/** A receiver of the change feed. */
export interface WebhookConfig {
  readonly url: string;
  /** Signs each request. */
  readonly secret: string;
  /** Whether entities come with their private values and sources. */
  readonly private: boolean;
  /** Above 1, changes come as a CloudEvents batch of at most this many. */
  readonly batchSize: number;
}

export const webhook = section({
  url: webAddress,
  secret: scalar("text", readText, { secret: true }),
  private: onOff.default(false),
  batchSize: quantity(
    "a whole number from 1 to 1000",
    (size) => Number.isInteger(size) && size >= 1 && size <= 1000,
  ).default(1),
});
