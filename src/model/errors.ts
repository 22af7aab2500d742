/** The call or the configuration is wrong. Commands exit with 2. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";
}

export interface Fault {
  /** Where the fault is: a path into a document, or a line. Empty for the input as a whole. */
  readonly at: string;
  readonly message: string;
}

/** Input was refused, and sending it again will not help. Commands exit with 1; HTTP answers 400. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly faults: readonly Fault[];

  constructor(faults: string | readonly Fault[], options?: ErrorOptions) {
    const list = typeof faults === "string" ? [{ at: "", message: faults }] : faults;
    super(list.map(({ at, message }) => (at ? `${at}: ${message}` : message)).join("; "), options);
    this.faults = list;
  }
}

/** The thing asked for does not exist. Commands exit with 1; HTTP answers 404. */
export class NotFoundError extends Error {
  override readonly name = "NotFoundError";
}

/**
 * Why a source gave no record.
 * - `unavailable`: an outage, a rate limit or being offline. Try later.
 * - `not-found`: the source has no such record, or no longer shows it.
 * - `bad-request`: the source will never answer this request.
 * - `refused`: the source lacks or rejects our credentials.
 */
export type SourceFailure = "unavailable" | "not-found" | "bad-request" | "refused";

/** An outside source gave no record. The message never holds a secret. */
export class SourceError extends Error {
  override readonly name = "SourceError";
  readonly failure: SourceFailure;
  /** How long the source asked us to wait. */
  readonly retryAfterMs: number | undefined;

  constructor(failure: SourceFailure, message: string, options: { retryAfterMs?: number } = {}) {
    super(message);
    this.failure = failure;
    this.retryAfterMs = options.retryAfterMs;
  }
}

/** Checks the error's name and not its class, since a plugin may have its own copy of this package. */
export function isSourceError(error: unknown): error is SourceError {
  return error instanceof Error && error.name === SourceError.name && "failure" in error;
}

export function messageOf(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
