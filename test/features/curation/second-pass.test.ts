import { expect, test, vi } from "vitest";
import { secondPass } from "../../../src/pipeline/second-pass/second-pass.js";
import { expectConsistent } from "../../support/consistency.js";
import { curator } from "../../support/curation.js";
import { testCris } from "../../support/installation.js";
import { AUTHOR, byName, deletion, generated, item, JOURNAL, paper } from "../../support/items.js";

const ORCID = "0000-0002-1825-0097";
const GROUP = ["Quillfeather, Ottoline", "Brambleworth, Cassius", "Fennimore, Isolde"];
const OTHER_GROUP = ["Thistlewood, Barnaby", "Marchbanks, Philippa", "Oakenshaw, Leopold"];

/** The third paper shows that the Wei Wangs of the first two are one. */
const GROWING_EVIDENCE = [
  paper("1", "Wang, Wei", ...GROUP),
  paper("2", "Wang, Wei", ...OTHER_GROUP),
  paper("3", "Wang, Wei", ...GROUP, ...OTHER_GROUP),
];

async function wangs(cris) {
  return new Set((await cris.links()).filter(({ value }) => value === "Wang, Wei").map(({ entity }) => entity));
}

test("a reprocess joins entities for which evidence has grown, keeps the older id, and says why", async () => {
  const cris = await testCris({});
  await cris.apply(...GROWING_EVIDENCE);
  const ada = curator(cris);
  const older = await ada.entityOf("1");
  expect((await wangs(cris)).size).toBe(2);

  expect(await ada.reprocess()).toMatchObject({ merged: 1 });
  expect(await wangs(cris)).toEqual(new Set([older]));
  expect((await cris.links("2"))[0]).toMatchObject({
    confidence: 500,
    reason: expect.stringMatching(/then merged .*co-author/),
  });
  expect(await ada.decisions()).toMatchObject([{ kind: "merge", author: null }]);
  expect(await ada.reprocess()).toMatchObject({ merged: 0 });
});

test.each([
  ["an unrelated event", paper("4", "Tarn, Piet"), 1],
  ["an event that takes the evidence away", deletion("3"), 0],
  ["an event that lists the two together", paper("2", "Wang, Wei", generated("Wang, Wei", ORCID), ...OTHER_GROUP), 0],
])("a pass that %s overtakes compares again before it merges", async (_, event, merges) => {
  const cris = await testCris({ fillers: { orcid: false } });
  await cris.apply(paper("1", generated("Wang, Wei", ORCID), ...GROUP), ...GROWING_EVIDENCE.slice(1));
  const { database } = cris.installation;
  const snapshot = database.snapshot.bind(database);
  vi.spyOn(database, "snapshot").mockImplementationOnce((...call) =>
    snapshot(...call).finally(() => cris.apply(event)),
  );
  expect(await secondPass(cris.installation)).toBe(merges);
  await expectConsistent(cris);
});

test("the service makes the second pass by itself", async () => {
  const cris = await testCris({}, { run: "service" });
  await cris.apply(...GROWING_EVIDENCE);
  await expect.poll(async () => (await wangs(cris)).size).toBe(1);
});

test("an automatic merge that was undone is not made again, nor offered for review", async () => {
  const cris = await testCris({});
  await cris.apply(...GROWING_EVIDENCE);
  const ada = curator(cris);
  const before = await cris.links();
  await ada.reprocess();
  await ada.undo((await ada.decisions())[0]);
  await ada.reprocess();

  expect(await cris.links()).toEqual(before);
  expect(await ada.review()).toEqual([]);
});

test("listing the review queue merges nothing, and the answer 'different' is remembered through other merges", async () => {
  const cris = await testCris({});
  await cris.apply(...GROWING_EVIDENCE, paper("0", "Vang, Vei"));
  const ada = curator(cris);
  const [pair] = await ada.review();
  expect(pair).toMatchObject({
    reason: expect.stringContaining("co-author"),
    entities: [{ name: "Wang, Wei" }, { name: "Wang, Wei" }],
  });

  const [one, other] = pair.entities.map(({ id }) => id);
  await ada.decide({ kind: "distinct", entities: [one, other] });
  await ada.decide({ kind: "merge", keep: await ada.entityOf("0"), others: [one] });
  await ada.reprocess();
  expect((await wangs(cris)).size).toBe(2);
  expect(await ada.review()).toEqual([]);
});

test("a merged pair leaves the review queue, and returns when the merge is undone", async () => {
  const cris = await testCris({});
  await cris.apply(...GROWING_EVIDENCE);
  const ada = curator(cris);
  const queue = await ada.review();
  const [keep, other] = queue[0].entities.map(({ id }) => id);
  const decision = await ada.decide({ kind: "merge", keep, others: [other] });
  expect(await ada.review()).toEqual([]);
  await ada.undo(decision);
  expect(await ada.review()).toEqual(queue);
});

test("no machine merges under `match: name`, or what `match: never` has made", async () => {
  const cris = await testCris({
    fields: {
      [AUTHOR]: { entity: "researcher", match: "name" },
      [JOURNAL]: { entity: "journal", match: "never" },
      series: { entity: "journal" },
    },
  });
  await cris.apply(
    item("1", { [AUTHOR]: ["Quillfeather, Ottoline", ...OTHER_GROUP], [JOURNAL]: "Tides" }),
    item("2", { [AUTHOR]: ["Quillfeather, O.", ...OTHER_GROUP], [JOURNAL]: "Tides" }),
  );
  expect(await curator(cris).reprocess()).toMatchObject({ merged: 0 });
  expect(await cris.names("journal")).toEqual(["Tides", "Tides"]);
});

test("two entities become one as soon as a source says that their identifiers are one", async () => {
  const filler = {
    source: "staff",
    fromSource: async (id) => ({ values: [], successor: id === "old" ? "new" : undefined }),
  };
  const cris = await testCris(byName(), { plugins: [{ fillers: [filler] }] });
  await cris.apply(
    paper("1", generated("Abel, Ann", "new", "staff")),
    paper("2", generated("Berg, Ann", "old", "staff")),
  );

  expect(await cris.linked("2")).toEqual(await cris.linked("1"));
  expect((await cris.links("2"))[0]).toMatchObject({
    confidence: 600,
    reason: expect.stringContaining("same staff identifier"),
  });
  expect((await cris.entity("Abel, Ann")).identifiers).toEqual({ staff: ["new", "old"] });
});
