import { SourceError } from "../../model/errors.js";
import { isRecord } from "../../model/untrusted.js";
import type { HttpReply } from "../../plugin/source-context.js";

const LONGEST_EXPLANATION = 300;

/** The message of one of DSpace's own errors. Undefined for anything else, such as a proxy's page. */
export function explanationOf(reply: HttpReply): string | undefined {
  try {
    const body = reply.json();
    if (!isRecord(body) || body.status !== reply.status) return undefined;
    return String(body.message ?? body.error ?? "").slice(0, LONGEST_EXPLANATION);
  } catch {
    return undefined;
  }
}

/** The error for a reply that did not do what was asked. `task` completes "asked to". */
export function refusal(task: string, reply: HttpReply): SourceError {
  const { status } = reply;
  const explanation = explanationOf(reply);
  return new SourceError(
    status === 401 || status === 403 ? "refused" : "bad-request",
    `DSpace answered ${status} when asked to ${task}${explanation ? `: ${explanation}` : ""}`,
  );
}
