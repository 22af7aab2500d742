import { SourceError } from "../model/errors.js";
import type { ImportRecord } from "../model/import-record.js";
import { counted } from "../model/text.js";
import type { HitRange, Hits } from "../plugin/import-source.js";
import type { SourceSetup } from "./online/context.js";

/** One page of any size, gathered from as many of the source's own pages as it takes. */
export async function gatherPage(
  { id, service: { maxPageSize, maxResults = Infinity } }: SourceSetup,
  wanted: HitRange,
  ask: (range: HitRange) => Promise<Hits>,
): Promise<{ records: ImportRecord[]; total: number }> {
  // Beyond `maxResults` a service may fail, or silently repeat its last page.
  if (wanted.start >= maxResults) {
    throw new SourceError("bad-request", `${id} gives only the first ${counted(maxResults, "hit")}; narrow the search`);
  }
  const end = Math.min(wanted.start + wanted.size, maxResults);
  const size = Math.min(wanted.size, maxPageSize);
  const records: ImportRecord[] = [];
  let total = 0;
  for (let start = wanted.start - (wanted.start % size); start < end; start += size) {
    const hits = await ask({ start, size });
    const count = hits.records.length;
    records.push(...hits.records.slice(Math.max(wanted.start - start, 0), Math.min(end - start, size)));
    // Without a total, a full page is taken to have one more hit behind it, so that clients ask for the next.
    total = hits.total ?? start + count + (count >= size ? 1 : 0);
    if (count === 0 || start + size >= total) break;
  }
  return { records, total };
}
