import { expect } from "vitest";
import { expectConsistent } from "../../support/consistency.js";
import { type TestCris, testCris } from "../../support/installation.js";
import { byName } from "../../support/items.js";
import { standIn } from "../../support/loopback.js";
import { orcidRegistry } from "../../support/orcid.js";
import { EVENTS, PROFILES } from "./workload.js";

const UNFINISHED = `select repository, item from cris.inbox where not failed
  union all select source, t.key || coalesce(': ' || cause, '')
  from cris.task t left join cris.failure f on f.kind = 'task' and f.key = t.id::text
  where t.state = 'waiting' and f.state is distinct from 'failed' limit 5`;

let clean: Promise<Awaited<ReturnType<typeof stateOf>>> | undefined;

/** Waits, doing nothing, until all work is done. Then the installation must hold what a run without faults leaves. */
export async function expectRecovered(cris: TestCris, failed = 0) {
  clean ??= cleanRun();
  const expected = await clean;
  await expect.poll(() => cris.sql(UNFINISHED), { interval: 200 }).toEqual([]);

  expect(await cris.status(), JSON.stringify(await cris.problems())).toMatchObject({ pending: 0, waiting: 0, failed });
  const names = (await cris.entities()).map(({ type, name }) => `${type} ${name}`);
  expect(names, "no entity twice, orphans included").toEqual([...new Set(names)]);
  expect(await stateOf(cris)).toEqual(expected);
  await expectConsistent(cris);
}

/** One worker, and every event once and in order. */
async function cleanRun() {
  const orcid = await standIn(orcidRegistry(PROFILES));
  const cris = await testCris(byName({ sources: { orcid: { url: orcid.url, timeoutSeconds: 300 } } }));
  await cris.apply(...EVENTS);
  await expect.poll(() => cris.sql(UNFINISHED)).toEqual([]);
  expect(await cris.problems(), "the problems of a run without faults").toEqual([]);
  const state = await stateOf(cris);
  await cris.close();
  expect(state.entities.filter(({ properties }) => properties.biography)).not.toEqual([]);
  return state;
}

/** All that does not depend on the order of events. Ids do, and so do a link's reason and the orphans that edits leave. */
async function stateOf(cris: TestCris) {
  const entities = await cris.entities();
  const names = new Map(entities.map(({ id, type, name }) => [id, `${type} ${name}`]));
  const named = <Value>(value: Value): Value =>
    JSON.parse(JSON.stringify(value), (_, member) => names.get(member) ?? member);
  const links = (await cris.links()).map(({ reason: _, ...link }) => [
    `${link.item} ${link.field} ${link.place}`,
    link,
  ]);
  return named({
    entities: entities.filter(({ status }) => status !== "orphan"),
    links: Object.fromEntries(links),
    items: Object.fromEntries((await cris.items()).map((item) => [item.id, item])),
  });
}
