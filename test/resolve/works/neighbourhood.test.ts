import fc from "fast-check";
import { expect, test } from "vitest";
import type { StoredWork, WorkDoubt, WorkRuling } from "../../../src/model/stored/work.js";
import { type Copy, readCopy } from "../../../src/resolve/works/copy.js";
import { MOST_PER_KEY } from "../../../src/resolve/works/keys.js";
import { groupAround, type Shelf } from "../../../src/resolve/works/neighbourhood.js";
import { planWorks } from "../../../src/resolve/works/plan.js";
import { article, type Facts, TITLE } from "../../support/works.js";

/** The tables of works, in memory. */
class Holdings {
  readonly items = new Map<number, Copy>();
  readonly works = new Map<string, StoredWork>();
  readonly rulings: WorkRuling[];
  doubts: WorkDoubt[] = [];

  constructor(rulings: WorkRuling[] = []) {
    this.rulings = rulings;
  }

  async change(changes: Iterable<readonly [number, Facts | null]>) {
    const changed = new Map([...changes].map(([id, facts]) => [id, facts && readCopy(id, article("", facts))]));
    for (const [id, copy] of changed) copy ? this.items.set(id, copy) : this.items.delete(id);
    const { items, groups, doubts, works: stored } = await groupAround(this.#shelf(), changed);
    let count = this.works.size;
    const { works, ended } = planWorks(groups, stored, () => `w${++count}`);
    for (const work of works) this.works.set(work.id, { ...work, status: "active" });
    for (const { before } of ended) this.works.set(before.id, { ...before, status: "gone", members: [] });
    this.doubts = [...this.doubts.filter(({ a, b }) => !items.includes(a) && !items.includes(b)), ...doubts];
  }

  groups() {
    const active = [...this.works.values()].filter(({ status }) => status === "active");
    return active.map(({ members }) => members.map(({ item }) => item).join(" ")).sort();
  }

  #shelf(): Shelf {
    const works = [...this.works.values()];
    const members = works.flatMap((work) => work.members);
    return {
      copies: async (ids) => ids.flatMap((id) => this.items.get(id) ?? []),
      works: async (ids) =>
        works.filter((work) =>
          work.status === "active" ? work.members.some(({ item }) => ids.includes(item)) : ids.includes(work.founder),
        ),
      rulings: async (ids) => this.rulings.filter(({ a, b }) => ids.includes(a) || ids.includes(b)),
      holders: async (hashes, except, most) =>
        hashes.flatMap((hash) =>
          members
            .filter(({ item, keys }) => keys.includes(hash) && !except.includes(item))
            .slice(0, most)
            .map(({ item }) => ({ hash, item })),
        ),
    };
  }
}

const id = fc.integer({ min: 1, max: 7 });
const facts = fc.record({
  title: fc.constantFrom(TITLE, TITLE, `${TITLE}: a study`, `Erratum: ${TITLE}`, "Slush as a building material"),
  doi: fc.constantFrom("", "", "10.5555/1", "10.5555/2"),
  start: fc.constantFrom("", "", "10", "20"),
  type: fc.constantFrom("", "", "", "Preprint"),
});
const batches = fc.array(fc.array(fc.tuple(id, fc.option(facts)), { minLength: 1, maxLength: 3 }), { maxLength: 10 });
const rulings = fc
  .array(fc.tuple(id, fc.integer({ min: 1, max: 3 }), fc.boolean()), { maxLength: 3 })
  .map((made) => made.map(([a, step, same], decision) => ({ a, b: a + step, same, decision })));

test("any history of arrivals, edits and deletions ends in the works and doubts that its last state gives at once", () =>
  fc.assert(
    fc.asyncProperty(batches, rulings, async (history, made) => {
      const [gradual, atOnce] = [new Holdings(made), new Holdings(made)];
      for (const batch of history) await gradual.change(batch);
      await atOnce.change(history.flat());

      const pairs = ({ doubts }: Holdings) => doubts.map(({ a, b }) => `${a} ${b}`).sort();
      expect([gradual.groups(), pairs(gradual)]).toEqual([atOnce.groups(), pairs(atOnce)]);
    }),
    { seed: 21, numRuns: 300 },
  ));

test("a record that fits two works joins one of them, and does not tie them together", async () => {
  const holdings = new Holdings();
  await holdings.change([
    [1, { doi: "10.5555/1" }],
    [2, { doi: "10.5555/2" }],
    [3, {}],
  ]);
  expect(holdings.groups()).toEqual(["1 3", "2"]);
  expect(holdings.doubts).toContainEqual(
    expect.objectContaining({ a: 2, b: 3, reason: expect.stringMatching(/for another copy: .*the DOIs differ/) }),
  );
});

test("a DOI that a whole book of abstracts shares stops counting, and counts again when fewer have it", async () => {
  const doi = "10.5555/book";
  const holdings = new Holdings();
  await holdings.change([
    [1, { doi }],
    [2, { doi, title: "" }],
  ]);
  const others = Array.from({ length: MOST_PER_KEY - 1 }, (_, at) => at + 3);
  await holdings.change(others.map((item) => [item, { doi, title: `Talk ${item}`, authors: ["Tarn, Cleo"] }]));
  expect(holdings.groups()).not.toContain("1 2");

  await holdings.change([[3, null]]);
  expect(holdings.groups()).toContain("1 2");
});
