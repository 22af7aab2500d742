import fc from "fast-check";
import { expect, test } from "vitest";
import type { Decision, DecisionRequest } from "../../../src/model/decision.js";
import { InputError } from "../../../src/model/errors.js";
import { curator } from "../../support/curation.js";
import { type TestCris, testCris } from "../../support/installation.js";
import {
  AFFILIATION,
  AUTHOR,
  byName,
  deletion,
  generated,
  ISSUED,
  item,
  keyed,
  paper,
  referenced,
} from "../../support/items.js";

const ITEMS = [
  item("1", {
    [AUTHOR]: [generated("Abel, A.", "1", "staff"), "Berg, Bo"],
    [AFFILIATION]: ["Lund", "Oslo"],
    [ISSUED]: "2020",
  }),
  item("2", {
    [AUTHOR]: [generated("Abel, Ann", "1", "staff"), "Lee, Jin", "Lee, Jin"],
    [AFFILIATION]: ["Umeå", "Oslo", "Lund"],
  }),
  item("3", {
    [AUTHOR]: [keyed("BERG, BO", "key"), generated("Cruz, Cy", "2", "staff")],
    [AFFILIATION]: ["Lund", "Porto"],
    [ISSUED]: "2022",
  }),
  paper("4", "Abel, Ann", referenced("Dahl, Di", "3", "staff"), "Berg, Bo"),
  paper("5", generated("Gone, Gil", "4", "staff")),
  deletion("5"),
];

const step = fc.record({
  kind: fc.constantFrom(
    "merge",
    "merge",
    "split",
    "split",
    "relink",
    "relink",
    "unlink",
    "distinct",
    "edit",
    "hide",
    "rename",
    "approve",
  ),
  a: fc.nat(999),
  b: fc.nat(999),
});

async function requestFor(
  cris: TestCris,
  { kind, a, b }: { kind: string; a: number; b: number },
): Promise<DecisionRequest> {
  const links = await cris.links();
  const link = links[a % links.length];
  const peers = await cris.entities(link.field === AUTHOR ? "researcher" : "orgunit");
  const [one, other] = [link.entity ?? peers[0].id, peers[b % peers.length].id];
  const requests = {
    merge: { kind, keep: b % 2 ? one : other, others: [b % 2 ? other : one] },
    split: { kind, entity: one, links: [link] },
    relink: { kind, link, entity: other },
    unlink: { kind: "relink", link, entity: null },
    distinct: { kind, entities: [one, other] },
    edit: { kind, entity: one, property: "principalaffiliation", values: [{ value: `Place ${b}`, authority: other }] },
    hide: { kind, entity: one, property: "principalaffiliation" },
    rename: { kind, entity: other, name: `Name ${a}` },
    approve: { kind, entity: other },
  };
  return requests[kind];
}

test.each([
  ["updates on", {}],
  ["drafts, and updates off", { create: "review", allowsUpdateByDefault: false }],
])(
  "any series of decisions, undone in reverse, restores the first state (%s)",
  async (_, settings) => {
    const cris = await testCris(byName(settings));
    await cris.apply(...ITEMS);
    const ada = curator(cris);
    const ids = new Set((await cris.entities()).map(({ id }) => id));
    // An entity that a split made keeps its id, as a pointer to where its links went back.
    const state = async () => ({
      entities: (await cris.entities()).filter(({ id, status }) => ids.has(id) || status !== "merged"),
      links: await cris.links(),
      aliases: await cris.sql("select * from cris.alias order by id"),
      keys: await cris.sql("select * from cris.entity_key order by 1, 2"),
      apart: await cris.sql("select * from cris.apart"),
    });
    const first = await state();
    let decided = 0;

    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 7, size: "max" }), async (steps) => {
        const decisions: Decision[] = [];
        for (const next of steps) {
          await ada.decide(await requestFor(cris, next)).then(
            (decision) => decisions.push(decision),
            (error) => expect(error).toBeInstanceOf(InputError),
          );
        }
        decided += decisions.length;
        for (const decision of decisions.reverse()) await ada.undo(decision);
        expect(await state()).toEqual(first);
      }),
      { seed: 20240229, numRuns: Number(process.env.RUNS ?? 12), endOnFailure: true },
    );
    expect(decided).toBeGreaterThan(20);
  },
  600_000,
);
