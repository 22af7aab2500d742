import { SourceError } from "../../model/errors.js";
import type { Hits, ImportContext, ImportSource } from "../../plugin/import-source.js";

/** PubMed's search gives only ids, so a second request fetches their records. */
export const pubmed: ImportSource = {
  id: "pubmed",
  mapping: "sources/pubmed",

  async search(term, { start, size }, context) {
    const { reply, total } = await ask(context, "esearch.fcgi", {
      term,
      retstart: start,
      retmax: size,
      sort: "relevance",
    });
    const ids = idsIn(reply);
    if (ids.length === 0) return { records: [], total };
    const { records } = await ask(context, "efetch.fcgi", { id: ids.join(",") });
    return { records: records.toSorted((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id)), total };
  },

  async get(id, context) {
    return (await ask(context, "efetch.fcgi", { id })).records[0];
  },

  parse(reply, { read }) {
    const hits = read(reply);
    if (!hits.total) return hits;
    throw new SourceError("bad-request", "This reply of pubmed's search holds only ids. The records come from efetch.");
  },
};

async function ask(
  { fetch, read }: ImportContext,
  url: string,
  query: Record<string, string | number>,
): Promise<Hits & { reply: string }> {
  const reply = await fetch({ url, query });
  return { ...read(reply), reply };
}

/** The reply has been parsed and checked by then, and an `Id` holds only digits. */
function idsIn(reply: string): string[] {
  return [...reply.matchAll(/<Id>\s*(\d+)\s*<\/Id>/g)].map(([, id]) => id as string);
}
