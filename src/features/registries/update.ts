// Fetches ROR's newest release from Zenodo, where each release is a record of the community `ror-data`.
import { hash } from "node:crypto";
import { z } from "zod";
import { SourceError } from "../../model/errors.js";
import type { WaitOptions } from "../../model/options.js";
import type { RegistryLoad } from "../../model/registries.js";
import type { Installation } from "../../pipeline/installation.js";
import { sourceSettings } from "../../pipeline/plugins.js";
import type { HttpClient, HttpReply, HttpRequest } from "../../plugin/source-context.js";
import { createHttpClient } from "../../sources/http/http-client.js";
import { sharedRateLimiter } from "../../sources/http/shared-rate-limiter.js";
import { loadContent, releaseOf } from "./load.js";
import { loadedList } from "./status.js";

/** `sources.zenodo` in the configuration overrides these. They allow for an archive of 100 MB on a slow line. */
const ZENODO = { url: "https://zenodo.org/api", timeoutSeconds: 900, maxReplyBytes: 256 * 1024 * 1024 };

const fileSchema = z.object({
  key: z.string(),
  checksum: z.string().regex(/^(?:md5:)?[\da-f]{32}$/),
  links: z.object({ self: z.url() }),
});
const listingSchema = z.object({ hits: z.object({ hits: z.array(z.object({ files: z.array(fileSchema) })) }) });

/** Loads the newest release, unless it is the one that is loaded. */
export async function updateRor(installation: Installation, options: WaitOptions = {}): Promise<RegistryLoad> {
  const { db, config, environment, meter } = installation;
  const zenodo = createHttpClient({
    source: "zenodo",
    settings: { ...ZENODO, ...sourceSettings(config, "zenodo") },
    offline: environment.offline,
    limiter: sharedRateLimiter(db),
    onExchange: meter.onExchange,
    signal: options.signal,
  });
  const { key: name, checksum, links } = await newestArchive(zenodo);
  const loaded = await loadedList(db, "ror");
  if (loaded?.release === releaseOf(name)) return { ...loaded, changed: false, replaced: null };

  async function* download(): AsyncIterable<Uint8Array> {
    const { body } = await get(zenodo, { url: links.self });
    if (!checksum.endsWith(hash("md5", body)))
      throw new SourceError("unavailable", `${name} arrived damaged: its checksum is not the one that Zenodo gives`);
    yield body;
  }
  return loadContent(installation, "ror", name, download(), options);
}

async function newestArchive(zenodo: HttpClient): Promise<z.infer<typeof fileSchema>> {
  const reply = await get(zenodo, { url: "communities/ror-data/records", query: { sort: "newest", size: 1 } });
  const [newest] = listingSchema.safeParse(reply.json()).data?.hits.hits ?? [];
  const archive = newest?.files.findLast(({ key }) => /\.zip$/i.test(key));
  if (archive) return archive;
  throw new SourceError(
    "not-found",
    "Zenodo's answer names no ZIP archive of ROR with a checksum. Download the dump, and use `cris registry load ror FILE`.",
  );
}

async function get(zenodo: HttpClient, request: HttpRequest): Promise<HttpReply> {
  const reply = await zenodo.request(request);
  if (reply.status !== 200) throw new SourceError("unavailable", `Zenodo answered ${reply.status} for ${request.url}`);
  return reply;
}
