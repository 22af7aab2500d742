import { unescape as percentDecode } from "node:querystring";
import { SourceError } from "../../model/errors.js";
import { VERSION } from "../../package-root.js";
import type { HttpReply, HttpRequest } from "../../plugin/source-context.js";

/** One request to one address. Following a redirect is a further hop. */
export interface Hop {
  readonly source: string;
  /** Never holds a user name or password. */
  readonly url: URL;
  readonly method: NonNullable<HttpRequest["method"]>;
  /** Names are in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string | undefined;
}

const REDIRECTS = new Set([301, 302, 303, 307, 308]);

// Only these headers follow a redirect to another origin, since any other may hold an API key.
const HARMLESS_HEADERS = new Set(["accept", "accept-language", "user-agent"]);

/** How messages name the other side. Paths and queries stay out: webhooks and APIs keep secrets in both. */
export function peerOf({ source, url }: Hop): string {
  return `${source} (${url.host})`;
}

export function isIdempotent({ method }: Hop): boolean {
  return method !== "POST" && method !== "PATCH";
}

export function firstHop(source: string, base: string | undefined, request: HttpRequest): Hop {
  const url = addressOf(source, base, request.url);
  const query = Object.entries(request.query ?? {})
    .filter(([, value]) => value !== undefined)
    .map((pair) => pair.map((part) => encodeURIComponent(String(part).toWellFormed())).join("="));
  url.search = [url.search.slice(1), ...query].filter(Boolean).join("&");

  const headers: Record<string, string> = { accept: "*/*", "user-agent": `cris-consumer/${VERSION}` };
  if (url.username || url.password) {
    const credentials = percentDecode(`${url.username}:${url.password}`);
    headers.authorization = `Basic ${Buffer.from(credentials).toString("base64")}`;
  }
  if (request.body !== undefined) {
    headers["content-type"] =
      typeof request.body === "string" ? "text/plain; charset=utf-8" : "application/x-www-form-urlencoded";
  }
  for (const [name, value] of Object.entries(request.headers ?? {})) headers[name.toLowerCase()] = value;
  return { source, url: withoutUser(url), method: request.method ?? "GET", headers, body: request.body?.toString() };
}

/** Where a reply sends us, if it is a redirect that can be followed. */
export function nextHop(hop: Hop, reply: HttpReply): Hop | undefined {
  const { location } = reply.headers;
  if (!REDIRECTS.has(reply.status) || typeof location !== "string") return undefined;
  // After a 301 or 302, nobody knows whether a POST was carried out. Repeating it may do it twice, and following with a
  // GET would look like success.
  if ((reply.status === 301 || reply.status === 302) && !isIdempotent(hop)) return undefined;

  const url = webAddress(location, hop.url.href);
  if (!url) throw new SourceError("bad-request", `${peerOf(hop)} redirects to something that is no http(s) address`);
  const { method, body } = reply.status === 303 ? { method: "GET" as const, body: undefined } : hop;
  const sameOrigin = url.origin === hop.url.origin;
  if (!sameOrigin && body !== undefined) {
    throw new SourceError(
      "bad-request",
      `${peerOf(hop)} redirects a ${method} to ${url.origin}, which is not trusted with its body. ` +
        "If the service has moved, configure its new address",
    );
  }
  const headers = Object.entries(hop.headers).filter(([name]) =>
    name === "content-type" ? body !== undefined : sameOrigin || HARMLESS_HEADERS.has(name),
  );
  return { source: hop.source, url: withoutUser(url), method, headers: Object.fromEntries(headers), body };
}

function addressOf(source: string, base: string | undefined, target: string): URL {
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(target)) {
    const url = webAddress(target);
    if (!url) throw new SourceError("bad-request", `${source}: the address asked for is no valid http(s) address`);
    return url;
  }
  const url = webAddress(base ?? "");
  if (!url) throw new SourceError("bad-request", `sources.${source}.url must be set to an http(s) address`);
  // Joined by hand: URL resolution would drop the base's own path, and let "//host" leave its origin.
  const [, path, query] = /^\/*([^?]*)\??(.*)$/s.exec(target) ?? [];
  if (path) url.pathname = `${url.pathname.replace(/\/$/, "")}/${path}`;
  url.search = [url.search.slice(1), query].filter(Boolean).join("&");
  return url;
}

function webAddress(text: string, base?: string): URL | undefined {
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  return url?.protocol === "http:" || url?.protocol === "https:" ? url : undefined;
}

function withoutUser(url: URL): URL {
  return Object.assign(new URL(url), { username: "", password: "" });
}
