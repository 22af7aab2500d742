import { ConfigError } from "../../../model/errors.js";
import { createHttpClient } from "../../../sources/http/http-client.js";
import { localRateLimiter } from "../../../sources/http/rate-limiter.js";
import { filesIn, SHIPPED } from "../folder.js";
import { decodeText } from "../input/decode.js";
import { type Blocks, blocksOf } from "./block.js";
import { readTsvBlocks } from "./tsv.js";

/** The blocks of a Dataverse at an address, those in a folder of TSV files, or else the standard citation block. */
export async function loadBlocks(from: string | undefined, offline: boolean): Promise<Blocks> {
  if (isAddress(from)) {
    const { fetchBlocks } = await import("./api.js");
    const http = createHttpClient({
      source: "Dataverse",
      isSource: false,
      settings: { url: from },
      offline,
      limiter: localRateLimiter(),
    });
    return blocksOf(await fetchBlocks(http));
  }
  const files = await filesIn(from ?? SHIPPED, /\.tsv$/i);
  if (files.length === 0) throw new ConfigError(`${from}: the folder holds no .tsv file`);
  const texts = files.map(async ({ name, bytes }) => ({ name, text: await decodeText(bytes) }));
  return blocksOf([readTsvBlocks(await Promise.all(texts))]);
}

export function isAddress(from: string | undefined): from is `http${string}` {
  return from !== undefined && /^https?:\/\//i.test(from);
}
