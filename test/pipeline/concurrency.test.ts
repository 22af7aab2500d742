import { expect, test } from "vitest";
import { accept, parseEvents } from "../../src/pipeline/accept.js";
import { Applier } from "../../src/pipeline/apply.js";
import { expectConsistent } from "../support/consistency.js";
import { testCris } from "../support/installation.js";
import { byName, generated, onDay, paper } from "../support/items.js";
import { orcidId } from "../support/orcid.js";
import { holdWriter, inLine } from "../support/writer.js";

/** Stores each event, and then has as many workers as there are jobs contend for the writer's turn at once. */
async function race(events: unknown[], jobsOf = (ids: number[]) => ids.map((id) => [id])) {
  const cris = await testCris(byName(), { run: "nothing" });
  await cris.send(...events);
  // A live job would take the others' rows along, and leave nothing to race for.
  const rows = await cris.sql("update cris.inbox set lane = 'bulk' returning id");
  const jobs = jobsOf(rows.map(({ id }) => Number(id)));
  const workers = await Promise.all(jobs.map(() => testCris(byName(), { run: "nothing", env: cris.env })));
  const writer = await holdWriter(cris);
  const applied = jobs.map((ids, at) => new Applier(workers[at].installation, "bulk").apply(ids));
  await inLine(cris, "bulk", jobs.length);
  await writer.release();
  await Promise.all(applied);
  expect(await cris.status()).toMatchObject({ pending: 0, failed: 0 });
  await expectConsistent(cris);
  return cris;
}

test("workers that meet a new person at the same moment create them once", async () => {
  const cris = await race(
    ["1", "2", "3", "4"].map((id) => paper(id, "Quill, Ada", generated(`Lind ${id}`, orcidId(1)))),
  );

  expect(await cris.entities()).toHaveLength(2);
  expect(await cris.links()).toHaveLength(8);
});

test("of racing edits of one item the newest stands", async () => {
  const names = ["Lind, Bo", "Quill, Ada", "Sato, Rin", "Okoro, Eze"];
  const cris = await race([2, 9, 4, 1].map((day, at) => ({ ...paper("1", names[at]), ...onDay(day) })));

  expect(await cris.names()).toEqual(["Quill, Ada"]);
});

test("a job that runs twice at once is applied once", async () => {
  const cris = await race([paper("1", "Lind, Bo", "Lind, Bo")], (ids) => [ids, ids]);

  expect(await cris.entities()).toHaveLength(2);
});

test("an event without a time that is applied after a later one of its item is late", async () => {
  const cris = await testCris(byName(), { run: "nothing" });
  const { tickets } = await accept(cris.installation, parseEvents([paper("1", "Lind, Bo"), paper("1", "Quill, Ada")]));
  await cris.sql("update cris.inbox set lane = 'bulk'");
  for (const { id } of tickets.toReversed()) await new Applier(cris.installation, "bulk").apply([id]);

  expect(await cris.entities()).toMatchObject([{ name: "Quill, Ada" }]);
});

test("an event sent to two running installations at once is accepted once", async () => {
  const cris = await testCris();
  const other = await testCris(byName(), { env: cris.env });
  const events = Array.from({ length: 60 }, (_, n) => ({
    id: `e${n}`,
    type: "Install",
    item: paper(`${n}`, "Quill, Ada"),
  }));
  const [one, two] = await Promise.all([cris.apply(...events), other.apply(...events.toReversed())]);

  expect([one.accepted + two.accepted, one.duplicates + two.duplicates]).toEqual([60, 60]);
  expect(await cris.names()).toEqual(["Quill, Ada"]);
  expect(await cris.links()).toHaveLength(60);
});
