import type { Hits, ImportSource } from "../../plugin/import-source.js";

const PAGE_SIZE = 20;
const LAST_PAGE = 500;

/** ROR's pages have a fixed size, so the wanted hits are cut out of the one or two that hold them. */
export const ror: ImportSource = {
  id: "ror",
  mapping: "sources/ror",

  async search(query, { start, size }, { fetch, read }) {
    const ask = async (page: number): Promise<Hits> =>
      read(await fetch({ url: "organizations", query: { query, page } }));
    const page = Math.floor(start / PAGE_SIZE) + 1;
    const skipped = start % PAGE_SIZE;
    const { records, total } = await ask(page);
    const runsOver = skipped + size > PAGE_SIZE && page < LAST_PAGE && page * PAGE_SIZE < (total ?? 0);
    const all = runsOver ? [...records, ...(await ask(page + 1)).records] : records;
    return { records: all.slice(skipped, skipped + size), total };
  },
};
