// What an item costs in bulk. Each measure yields rows of [what, ratio, detail].
import { AFFILIATION, AUTHOR, Corpus, JOURNAL, VALUES_PER_ITEM } from "./corpus.mjs";

const BY_NAME = {
  fields: {
    [AUTHOR]: {
      entity: "researcher",
      match: "name",
      mapping: { [AFFILIATION]: { shortName: "principalaffiliation" } },
    },
    [AFFILIATION]: { entity: "orgunit", match: "name" },
    [JOURNAL]: { entity: "journal", match: "name" },
  },
};

const perSecond = (ms) => `${Math.round(1000 / ms).toLocaleString("en")} items/s`;

/** Adds the milliseconds per item, having checked that every value was linked. */
export async function load(installation, items) {
  const result = await installation.ingest(items);
  const { linked } = result.summary;
  if (linked !== VALUES_PER_ITEM * items.length) throw new Error(`${items.length} items gave ${linked} links`);
  return { ...result, each: result.ms / items.length };
}

export async function* ingest(stage, baselineMs) {
  const items = new Corpus(20_000).items(20_000);
  for (const [rule, config] of [
    ["`match: name`", BY_NAME],
    ["the defaults", {}],
  ]) {
    const installation = await stage.installation(config);
    const { each, ms } = await load(installation, items);
    yield [`Ingest with ${rule}, speed against the baseline`, baselineMs / each, perSecond(each)];

    // The first one still has work: the second pass over what the ingest has brought.
    await installation.run("reprocess");
    const [{ now }] = await installation.query("select pg_snapshot_xmax(pg_current_snapshot())::xid as now");
    const again = await installation.run("reprocess");
    const [{ rewritten }] = await installation.query(
      `select count(*) as rewritten from (
        select xmin from cris.link union all select xmin from cris.alias union all select xmin from cris.entity
      ) stored where age(xmin) <= age($1::xid)`,
      [now],
    );
    const detail = `${perSecond(again.ms / items.length)}, ${rewritten} rows rewritten`;
    yield [`Reprocess with ${rule}, speed against the ingest`, ms / again.ms, detail];
  }
}

export async function* scale(stage) {
  const small = await load(await stage.installation(), new Corpus(10_000).items(10_000));
  const large = await load(await stage.installation(), new Corpus(100_000).items(100_000));
  const detail = `${perSecond(large.each)}, peak ${Math.round(large.megabytes)} MB`;
  yield ["100,000 items against 10,000, cost per item", large.each / small.each, detail];
}

/** Grouping is timed by making all works again, as an upgrade does. */
export async function* works(stage) {
  const installation = await stage.installation();
  const items = new Corpus(10_000).items(10_000);
  const { ms } = await load(installation, items);
  await installation.query(
    "truncate cris.work, cris.work_item, cris.work_key; update cris.ledger set work_matcher = 0",
  );
  const grouped = await installation.run("works", "list", "--limit", "1");
  yield ["Grouping items into works, share of an ingest's time", grouped.ms / ms, perSecond(grouped.ms / items.length)];
}

/** All slices go into the same repository, so that they differ only in how many links the orgunit or name has. */
export async function* popular(stage) {
  const installation = await stage.installation();
  const corpus = new Corpus(50_000);
  const [affiliation, author] = ["University of Everywhere", "Wang, Wei"];
  await load(installation, corpus.items(49_500, { affiliation, author }));
  for (const [what, known, fresh] of [
    ["one orgunit", { affiliation }, { affiliation: "University of Elsewhere" }],
    ["a very common name", { author }, { author: "Zhang, Wei" }],
  ]) {
    const early = await load(installation, corpus.items(1000, fresh));
    const late = await load(installation, corpus.items(1000, known));
    yield [`The 50,000th link to ${what} against the 500th, cost`, late.each / early.each, perSecond(late.each)];
  }
}
