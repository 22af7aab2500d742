import type { ImportSource } from "../../plugin/import-source.js";

/** CiNii counts its hits from 1. */
export const cinii: ImportSource = {
  id: "cinii",
  mapping: "sources/cinii",

  async search(q, { start, size }, { fetch, read }) {
    const query = { q, start: start + 1, count: size, format: "rss" };
    const hits = read(await fetch({ url: "opensearch/articles", query }));
    // A start past the last hit may be taken for the default, which gives the first page again.
    return start < (hits.total ?? Infinity) ? hits : { ...hits, records: [] };
  },
};
