import type { Fault } from "../../model/errors.js";

export type Parameters = Readonly<Record<string, string | number | boolean | undefined>>;

const API = new URL("../api/", document.baseURI).href;
/** The server takes a change only with this header, which a page on another site cannot set. */
const FROM_THE_PAGE = { "x-requested-with": "fetch" };
const NO_ANSWER = "The server does not answer. Check that it is running, then try again.";

export class ApiError extends Error {
  /** 0 when nothing answered. */
  readonly status: number;
  readonly faults: readonly Fault[];

  constructor(status: number, message: string, faults: readonly Fault[] = []) {
    super(message);
    this.status = status;
    this.faults = faults;
  }
}

export function hasStatus(error: unknown, status: number): boolean {
  return error instanceof ApiError && error.status === status;
}

/** Empty parameters are left out. */
export function withQuery(path: string, parameters: Parameters = {}): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== "");
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return given.length > 0 ? `${path}?${query}` : path;
}

/** The address of a route below `/api/`, for a link to a file. */
export function apiHref(path: string, parameters?: Parameters): string {
  return API + withQuery(path, parameters);
}

interface RequestOptions {
  readonly body?: unknown;
  readonly signal?: AbortSignal;
  readonly headers?: Readonly<Record<string, string>>;
}

/** `path` is below `/api/`. Throws an ApiError whose message can be shown. */
export async function request<Reply>(method: string, path: string, options: RequestOptions = {}): Promise<Reply> {
  const { body, signal, headers } = options;
  const response = await fetch(API + path, {
    method,
    signal,
    cache: "no-store",
    body: body === undefined ? undefined : JSON.stringify(body),
    headers: { ...FROM_THE_PAGE, ...(body !== undefined && { "content-type": "application/json" }), ...headers },
  }).catch((error: unknown) => {
    throw signal?.aborted ? error : new ApiError(0, NO_ANSWER);
  });
  return readReply(response.status, await response.text());
}

/** Unlike `fetch`, XMLHttpRequest tells how much has been sent. */
export async function upload<Reply>(
  path: string,
  file: File,
  parameters?: Parameters,
  onProgress?: (fraction: number) => void,
): Promise<Reply> {
  const sending = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    sending.open("POST", API + withQuery(path, parameters));
    for (const [name, value] of Object.entries({ ...FROM_THE_PAGE, "content-type": "application/octet-stream" }))
      sending.setRequestHeader(name, value);
    sending.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / total);
    sending.onload = resolve;
    sending.onerror = () =>
      reject(new ApiError(0, "It could not be sent. It may be a folder or too large, or the server may be away."));
    sending.send(file);
  });
  return readReply(sending.status, sending.responseText);
}

function readReply<Reply>(status: number, text: string): Reply {
  let reply: { detail?: string; errors?: Fault[] } | null;
  try {
    reply = JSON.parse(text || "null");
  } catch {
    // The reply is not JSON when a proxy answers with an error page of its own.
    throw new ApiError(status, `The server's answer could not be read (status ${status}).`);
  }
  if (status >= 400)
    throw new ApiError(status, reply?.detail ?? `The request failed (status ${status}).`, reply?.errors);
  return reply as Reply;
}
