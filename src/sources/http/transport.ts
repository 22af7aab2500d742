import axios from "axios";
import { SourceError } from "../../model/errors.js";
import type { HttpReply } from "../../plugin/source-context.js";
import { type Hop, peerOf } from "./hop.js";
import { isLoopback } from "./loopback.js";
import { replyOf } from "./reply.js";

interface Limits {
  readonly timeoutSeconds: number;
  readonly maxReplyBytes: number;
  /** The setting that raises `maxReplyBytes`, if one does. */
  readonly sizeSetting: string | undefined;
  readonly signal: AbortSignal | undefined;
}

/** An exchange that brought no whole reply, for a reason that may pass. */
export interface NoReply {
  readonly problem: string;
  /** False only when the server cannot have seen the request. */
  readonly maybeReceived: boolean;
}

const NEVER_CONNECTED: ReadonlyMap<string, string> = new Map([
  ["ECONNREFUSED", "refused the connection"],
  ["ENOTFOUND", "is not a known host"],
  ["EAI_AGAIN", "could not be looked up"],
]);
const UNSENDABLE = new Set(["ERR_INVALID_CHAR", "ERR_INVALID_HTTP_TOKEN", "ERR_HTTP_INVALID_HEADER_VALUE"]);

/** Sends one hop, once. No error of axios gets out, not even as a cause: each carries the whole request. */
export async function exchange(hop: Hop, limits: Limits): Promise<HttpReply | NoReply> {
  limits.signal?.throwIfAborted();
  // axios's own time-out only detects silence, so a body that arrives very slowly would never trigger it.
  const deadline = new AbortController();
  const abort = (): void => deadline.abort();
  const timer = setTimeout(abort, limits.timeoutSeconds * 1000);
  limits.signal?.addEventListener("abort", abort);
  try {
    const { status, headers, data } = await axios.request<Buffer>({
      adapter: "http",
      url: hop.url.href,
      method: hop.method,
      headers: { "content-type": false, ...hop.headers },
      // As bytes, or axios would reformat a JSON body and break its signature.
      data: hop.body === undefined ? undefined : Buffer.from(hop.body),
      responseType: "arraybuffer",
      // Counted after decompression.
      maxContentLength: limits.maxReplyBytes,
      maxRedirects: 0,
      validateStatus: null,
      signal: deadline.signal,
      ...(isLoopback(hop.url) && { proxy: false }),
    });
    return replyOf(hop, status, { ...headers } as HttpReply["headers"], data);
  } catch (error) {
    limits.signal?.throwIfAborted();
    if (!deadline.signal.aborted) return noReply(hop, error as NodeJS.ErrnoException, limits);
    return { problem: `did not answer in full within ${limits.timeoutSeconds} s`, maybeReceived: true };
  } finally {
    clearTimeout(timer);
    limits.signal?.removeEventListener("abort", abort);
  }
}

function noReply(hop: Hop, { code = "no error code", message }: NodeJS.ErrnoException, limits: Limits): NoReply {
  if (message.startsWith("maxContentLength")) {
    const advice = limits.sizeSetting
      ? `. Raise ${limits.sizeSetting} to accept it`
      : ", the most that one reply may hold";
    throw new SourceError("bad-request", `${peerOf(hop)} sent more than ${limits.maxReplyBytes} bytes${advice}`);
  }
  if (UNSENDABLE.has(code)) {
    throw new SourceError("bad-request", `A header for ${peerOf(hop)} holds a character that HTTP does not allow`);
  }
  const problem = NEVER_CONNECTED.get(code);
  return { problem: problem ?? `gave no usable reply (${code})`, maybeReceived: problem === undefined };
}
