import { hash } from "node:crypto";
import type { HttpClient, HttpReply, HttpRequest, SourceSettings } from "../../plugin/source-context.js";
import { firstHop } from "./hop.js";
import { replyOf } from "./reply.js";

export type CachedReply = Pick<HttpReply, "headers" | "body">;

export interface ReplyCache {
  get(key: string, maxAgeSeconds: number): Promise<CachedReply | undefined>;
  put(key: string, reply: CachedReply, seconds: number): Promise<void>;
}

interface CacheOptions {
  readonly source: string;
  readonly settings: SourceSettings;
  readonly seconds: number;
}

const MEMORY_BYTES = 32 * 1024 * 1024;

/**
 * A client for one piece of work. What it fetches enters the cache only on `keep`, because a reply with status 200 may
 * still turn out to be an error.
 */
export function cachingClient(
  http: HttpClient,
  cache: ReplyCache,
  { source, settings, seconds }: CacheOptions,
): HttpClient & { keep(): Promise<void> } {
  const fresh = new Map<string, CachedReply>();
  return {
    async request(request) {
      const hop = firstHop(source, settings.url, request);
      if (hop.method !== "GET") return http.request(request);
      const key = keyOf(source, settings, request);
      const known = fresh.get(key) ?? (seconds > 0 ? await cache.get(key, seconds) : undefined);
      if (known) return replyOf(hop, 200, known.headers, Buffer.from(known.body));
      const reply = await http.request(request);
      // A redirected reply is not cached. The cache would lose its final address, which shows a merged ORCID iD, for
      // example.
      if (reply.status === 200 && reply.url === hop.url.href) {
        const { "set-cookie": _, ...headers } = reply.headers;
        fresh.set(key, { headers, body: reply.body });
      }
      return reply;
    },
    async keep() {
      if (seconds > 0) for (const [key, reply] of fresh) await cache.put(key, reply, seconds);
    },
  };
}

/** A digest of what is asked for. Who asks is left out: the key, the contact address and all headers but Accept. */
function keyOf(source: string, { url, apiKey, contact }: SourceSettings, request: HttpRequest): string {
  const query = Object.entries(request.query ?? {}).map(([name, value]) => [
    name,
    value === apiKey || value === contact ? undefined : value,
  ]);
  const hop = firstHop(source, url, { ...request, query: Object.fromEntries(query) });
  const { accept, "accept-language": language } = hop.headers;
  return hash("sha256", JSON.stringify([source, hop.url.href, accept, language]));
}

/** A cache for one process. The oldest replies make room for new ones. */
export function memoryReplyCache(): ReplyCache {
  const replies = new Map<string, CachedReply & { storedAt: number }>();
  let bytes = 0;
  const drop = (key: string): void => {
    bytes -= replies.get(key)?.body.length ?? 0;
    replies.delete(key);
  };
  return {
    async get(key, maxAgeSeconds) {
      const reply = replies.get(key);
      return reply && Date.now() - reply.storedAt < maxAgeSeconds * 1000 ? reply : undefined;
    },
    async put(key, reply) {
      drop(key);
      replies.set(key, { ...reply, storedAt: Date.now() });
      bytes += reply.body.length;
      for (const oldest of replies.keys()) {
        if (bytes <= MEMORY_BYTES) break;
        drop(oldest);
      }
    },
  };
}
