import fc from "fast-check";
import { expect, test } from "vitest";
import { accept, parseEvents } from "../../src/pipeline/accept.js";
import { Applier } from "../../src/pipeline/apply.js";
import { startRun } from "../../src/store/runs.js";
import { expectConsistent } from "../support/consistency.js";
import { type TestCris, testCris } from "../support/installation.js";
import { AUTHOR, deletion, generated, paper } from "../support/items.js";
import { orcidId } from "../support/orcid.js";
import { applyInbox } from "../support/writer.js";

const CONFIG = { fields: { [AUTHOR]: { entity: "researcher" } } };
const idle = (env?: Record<string, string>) => testCris(CONFIG, { run: "nothing", env });

async function inBulk({ installation }: TestCris, ...events: unknown[]) {
  const { tickets } = await accept(installation, parseEvents(events), await startRun(installation.db, "ingest"));
  await new Applier(installation, "bulk").apply(tickets.map(({ id }) => id));
}

async function outcome(cris: TestCris) {
  const links = await cris.links();
  const entities = [...new Set(links.map(({ entity }) => entity))];
  return {
    links: links.map(({ entity: _, ...link }) => ({
      ...link,
      entities: link.entities.map((id) => entities.indexOf(id)),
    })),
    counts: await cris.sql("select hash, count from cris.term order by hash"),
  };
}

test("bulk batches that remember each other decide as lone events do, whichever worker has each", async () => {
  const name = fc.constantFrom("Wang, Wei", "Wang, W.", "Quill, Adaline", "Quill, A.", "Smith, John", "Tarn, Piet");
  const person = fc.oneof(
    name,
    name,
    fc.tuple(name, fc.nat(1)).map(([text, n]) => generated(text, orcidId(n + 1))),
  );
  const id = fc.nat(11).map(String);
  const put = fc.tuple(id, fc.array(person, { minLength: 1, maxLength: 3 })).map(([id, list]) => paper(id, ...list));
  const batch = fc.array(fc.oneof(put, put, put, id.map(deletion)), { minLength: 1, maxLength: 3 });
  const [lone, first] = [await idle(), await idle()];
  const second = await idle(first.env);

  for (const [at, events] of fc.sample(batch, { seed: 7, numRuns: 24 }).entries()) {
    await inBulk(at % 5 === 4 ? second : first, ...events);
    for (const event of events) await lone.send(event).then(() => applyInbox(lone));
  }
  expect(await outcome(first)).toEqual(await outcome(lone));
  await expectConsistent(first);
});

test("what a failed batch had decided is forgotten", async () => {
  const cris = await idle();
  await inBulk(cris, paper("1", "Tarn, Piet"));
  await cris.sql("alter table cris.link add check (value <> 'Poison, Ivy')");
  await inBulk(cris, paper("2", "Quill, Adaline", "Poison, Ivy"), paper("3", "Tarn, Piet"));
  await inBulk(cris, paper("4", "Quill, Adaline"));

  expect(await cris.status()).toMatchObject({ failed: 1 });
  expect(await cris.names()).toEqual(["Quill, Adaline", "Tarn, Piet"]);
  await expectConsistent(cris);
});
