import { expect, test } from "vitest";
import { decide } from "../../src/features/curation/decide.js";
import { undo } from "../../src/features/curation/undo.js";
import { reprocess } from "../../src/features/operations/reprocess.js";
import { rebuildIfDue } from "../../src/pipeline/rebuild.js";
import { secondPass } from "../../src/pipeline/second-pass/second-pass.js";
import { MATCHER_VERSIONS } from "../../src/resolve/matching/versions.js";
import { expectConsistent } from "../support/consistency.js";
import { type TestCris, testCris } from "../support/installation.js";
import { AFFILIATION, AUTHOR, generated, item, JOURNAL, paper } from "../support/items.js";
import { orcidId } from "../support/orcid.js";
import { applyInbox } from "../support/writer.js";

const CONFIG = { fillers: { orcid: false, issn: false } };
const AUTHORS = ["Quillfeather, Adaline", "Wang, Wei", generated("Tarn, Piet", orcidId(1))];

async function loaded() {
  const cris = await testCris(CONFIG, { run: "nothing" });
  const papers = ["Kelp forests", "Kelp harvests", "Tort reform", "Marsh birds"].map((title, at) =>
    item(String(at), {
      "dc.title": title,
      [AUTHOR]: at < 2 ? AUTHORS : ["Wang, Wei", `Oake${at}, Imre`],
      [AFFILIATION]: "Fen University",
      [JOURNAL]: "Marsh Letters",
    }),
  );
  await cris.send(...papers);
  await applyInbox(cris);
  return cris;
}

/** Makes the data look as if earlier matchers, which made everything differently, had stored it. */
async function age(cris: TestCris) {
  await cris.sql(`with keys as (update cris.entity_key set hash = hash + 1),
    terms as (update cris.term set hash = hash + 1),
    clues as (update cris.link set clues = 'in an older form' where clues is not null),
    blocks as (delete from cris.block)
    update cris.ledger set last_turn = default, versions = '{}'`);
}

const derived = (cris: TestCris) =>
  Promise.all(
    ["entity_key", "term", "link"].map((table) => cris.sql(`select * from cris.${table} t order by t::text`)),
  );

test("an event after an upgrade waits for the rebuild, and then finds the entities that were stored", async () => {
  const cris = await loaded();
  const [names, links] = [await cris.names(), await cris.links()];
  await age(cris);

  await cris.start();
  await cris.apply(item("new", { [AUTHOR]: AUTHORS, [AFFILIATION]: "Fen University", [JOURNAL]: "Marsh Letters" }));
  expect(await cris.names()).toEqual(names);
  expect((await cris.links()).filter((link) => link.item !== "new")).toEqual(links);
  await expectConsistent(cris);
});

test("a rebuild that is stopped after every step goes on, and ends with what today's matchers would have stored", async () => {
  const cris = await loaded();
  const before = await derived(cris);
  await age(cris);

  const progress: number[] = [];
  for (let isDone = false; !isDone; ) {
    const next = await testCris(CONFIG, { env: cris.env, run: "nothing" });
    next.installation.onRebuild = (fraction) => {
      progress.push(fraction);
      next.installation.stopping.abort();
    };
    isDone = await rebuildIfDue(next.installation, 3).then(
      () => true,
      () => false,
    );
    await next.close();
  }
  expect(progress.length).toBeGreaterThan(4);
  expect(progress).toEqual(progress.toSorted());
  expect([progress[0], progress.at(-1)]).toEqual([0, 1]);
  expect(await derived(cris)).toEqual(before);
});

test("only what the changed matcher stored is rebuilt", async () => {
  const cris = await loaded();
  await age(cris);
  await cris.sql("update cris.ledger set versions = $1", JSON.stringify({ ...MATCHER_VERSIONS, journal: 0 }));
  const [, terms, links] = await derived(cris);
  await rebuildIfDue(cris.installation);
  expect((await derived(cris)).slice(1)).toEqual([terms, links]);
  await cris.send(item("new", { [JOURNAL]: "Marsh Letters" }));
  await applyInbox(cris);
  expect(await cris.names("journal")).toEqual(["Marsh Letters"]);
});

test("a rebuild merges nothing, and the next reprocess compares what it has listed", async () => {
  const cris = await testCris(CONFIG, { run: "nothing" });
  // The third paper shows that the two before it have one author, which only a second pass can see.
  const teams = [["Tarnwell, Pietronella"], ["Oakeshott, Imre"], ["Tarnwell, Pietronella", "Oakeshott, Imre"]];
  await cris.send(...[...teams, teams[2]].map((team, at) => paper(String(at), "Quillfeather, A.", ...team)));
  await applyInbox(cris);
  const names = await cris.names();
  await age(cris);

  expect(await secondPass(cris.installation)).toBe(0);
  expect(await cris.names()).toEqual(names);
  await cris.start();
  expect((await reprocess(cris.installation, {})).merged).toBeGreaterThan(0);
});

test("undoing a decision from before an upgrade does not bring back the clues of that time", async () => {
  const cris = await loaded();
  const before = await derived(cris);
  const link = { item: "0", field: AUTHOR, place: 0 };
  const { decision } = await decide(cris.installation, { kind: "relink", link, entity: null }, "Ada");
  await cris.sql(`update cris.decision set effect = jsonb_set(effect, '{links,0,link,clues}', '"in an older form"')`);
  await age(cris);
  await undo(cris.installation, decision.id, "Ada");
  expect(await derived(cris)).toEqual(before);
});

test.each([
  [`update cris.ledger set versions = versions || '{"journal": 1000}'`, "version 1000 of the journal matcher"],
  ["insert into cris.migration (name) values ('9999-later.sql')", "a later migration"],
])(
  "a worker stops writing once a newer program has upgraded the database, and fails no event",
  async (upgrade, sign) => {
    const cris = await loaded();
    await cris.sql(upgrade);
    await cris.send(paper("new", "Lind, Bo"));
    await expect(applyInbox(cris)).rejects.toThrow(sign);
    expect(cris.installation.stopping.signal.aborted).toBe(true);
    expect(await cris.status()).toMatchObject({ pending: 1, failed: 0 });
  },
);
