import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readHarvestStates } from "../../src/features/harvest/queries.js";
import { dismissFailures } from "../../src/features/operations/retry.js";
import { dueJobs } from "../../src/features/write-back/queries/jobs.js";
import { packagePath } from "../../src/package-root.js";
import { Database } from "../../src/store/database.js";
import { migrate } from "../../src/store/migrate.js";
import { dueTasks } from "../../src/store/tasks.js";
import { emptyDatabase } from "../support/database.js";
import { testFolder } from "../support/folder.js";
import { testCris } from "../support/installation.js";
import { byName, paper } from "../support/items.js";
import { query } from "../support/postgres.js";

const FAILED_AT = "2026-01-05T10:00:00.000Z";
const LATER = "2100-01-01T00:00:00.000Z";

const FORMAT_1_WORK = `
  insert into cris.run (kind) values ('ingest');
  insert into cris.inbox (lane, run, action, kind, repository, item, event_id, body, failure, failed_at) values
    ('bulk', 1, 'put', 'item', 'local', '1', 'e1', '${JSON.stringify(paper("1", "Quill, Ada"))}', 'a filler threw', '${FAILED_AT}'),
    ('live', null, 'put', 'item', 'local', '2', null, '${JSON.stringify(paper("2", "Lind, Bo"))}', null, null),
    ('live', null, 'unreadable', 'item', '', 'job 7', null, '{}', 'no item', '${FAILED_AT}');
  insert into cris.task (kind, source, key, state, tried, attempts, due_at, ended_at, cause) values
    ('fill', 'staff', 'new', 'waiting', false, 0, now(), null, null),
    ('fill', 'staff', 'due', 'waiting', true, 2, now(), '${FAILED_AT}', 'was away'),
    ('fill', 'staff', 'later', 'waiting', true, 3, '${LATER}', '${FAILED_AT}', 'is away'),
    ('fill', 'staff', 'refused', 'failed', true, 1, now(), '${FAILED_AT}', 'bad key'),
    ('enrich', 'doi', '10.5555/1', 'done', true, 0, now(), '${FAILED_AT}', 'no record'),
    ('fill', 'staff', 'done', 'done', true, 0, now(), '${FAILED_AT}', null);
  insert into cris.webhook (name, cursor, attempts, due_at, cause, failed_at) values
    ('portal', '', 4, '${LATER}', 'answered 500', '${FAILED_AT}'), ('index', '', 0, now(), null, '${FAILED_AT}');
  insert into cris.write_back (repository, attempts, due_at, cause, failed_at) values
    ('main', 5, '${LATER}', 'answered 503', '${FAILED_AT}'), ('theses', 0, now(), null, '${FAILED_AT}');
  insert into cris.write_back_job (repository, kind, subject, state, attempts, due_at, cause, failed_at) values
    ('main', 'item', 'a', 'failed', 1, now(), 'denied', '${FAILED_AT}'),
    ('main', 'entity', 'b', 'waiting', 6, '${LATER}', 'timed out', '${FAILED_AT}'),
    ('main', 'item', 'c', 'waiting', 0, now(), null, null);
  insert into cris.repository (name, failures, retry_at, cause, failed_at) values
    ('away', 7, '${LATER}', 'no answer', '${FAILED_AT}'), ('closed', 1, null, 'forbidden', '${FAILED_AT}'),
    ('recovered', 0, null, 'was away', '${FAILED_AT}')`;

/** An installation whose database held work in every state under migrations 0001 to 0011. */
async function upgraded() {
  const url = await emptyDatabase();
  const names = readdirSync(packagePath("migrations")).filter((name) => name < "0012");
  const files = names.map((name) => [name, readFileSync(packagePath(`migrations/${name}`), "utf8")]);
  const database = new Database(url);
  await migrate(database, testFolder(Object.fromEntries(files))).finally(() => database.close());
  await query(url, FORMAT_1_WORK);
  return testCris(byName(), { env: { DATABASE_URL: url, CRIS_OFFLINE: "1" }, run: "nothing" });
}

test("the upgrade keeps every failure with its cause, its attempts and its next try", async () => {
  const cris = await upgraded();
  const { db } = cris.installation;
  const problems = await cris.problems();

  expect(problems.map(({ state, kind, subject, cause }) => `${state} ${kind} ${subject}: ${cause}`)).toEqual([
    "failed event job 7: no item",
    "failed event local/1 (event e1): a filler threw",
    "failed write-back main/a: denied",
    "failed fill staff:refused: bad key",
    "waiting write-back main: answered 503",
    "waiting write-back main: entity b: timed out",
    "waiting webhook portal: answered 500",
    "waiting fill staff:due: was away",
    "waiting fill staff:later: is away",
    "not-found enrich doi:10.5555/1: no record",
  ]);
  expect(new Set(problems.map(({ at }) => at))).toEqual(new Set([FAILED_AT]));
  expect(await cris.status()).toEqual({ pending: 1, waiting: 5, failed: 4 });
  expect(await cris.sql("select subject from cris.failure where run = 1")).toEqual([{ subject: "local/1 (event e1)" }]);
  expect(await cris.sql("select subject, attempts from cris.failure where retry_at = $1 order by 2", LATER)).toEqual([
    { subject: "staff:later", attempts: 3 },
    { subject: "portal", attempts: 4 },
    { subject: "main", attempts: 5 },
    { subject: "main: entity b", attempts: 6 },
    { subject: "away", attempts: 7 },
  ]);
  expect(await dueTasks(db, 10)).toEqual([1, 2]);
  expect(await cris.sql("select key from cris.task where found")).toEqual([{ key: "done" }]);
  expect(await dueJobs(db, "main", "item", 10)).toMatchObject([{ subject: "c" }]);
  expect([...(await readHarvestStates(db)).values()]).toMatchObject([
    { name: "away", failing: true, retryAt: new Date(LATER) },
    { name: "closed", failing: true, retryAt: null },
    { name: "recovered", failing: false, cause: "was away" },
  ]);
});

test("work that failed before the upgrade is retried and dismissed after it", async () => {
  const cris = await upgraded();
  const event = (await cris.problems()).find(({ subject }) => subject.startsWith("local/1"));
  await cris.start();

  await cris.retry([Number(event?.id)]);
  await cris.settled();
  expect(await cris.names()).toEqual(["Lind, Bo", "Quill, Ada"]);
  await dismissFailures(cris.installation);
  expect(await cris.sql("select item from cris.inbox")).toEqual([]);
  expect(await cris.sql("select subject from cris.write_back_job order by 1")).toEqual([
    { subject: "b" },
    { subject: "c" },
  ]);
});

test("a worker of format 1 can store an event after the upgrade, but can neither take nor hide one", async () => {
  const cris = await upgraded();
  const stored =
    "insert into cris.inbox (lane, action, kind, repository, item, body) values ('live', 'put', 'item', 'local', '3', $1)";
  await cris.sql(stored, JSON.stringify(paper("3", "Sato, Rin")));

  for (const statement of [
    "delete from cris.inbox where id = any('{2,4}'::bigint[]) and failure is null",
    "update cris.inbox set failure = 'a fault', failed_at = now() where id = 4",
    "delete from cris.inbox where failure is not null",
  ])
    await expect(cris.sql(statement)).rejects.toThrow(/does not exist/);

  await cris.start();
  await cris.settled();
  expect(await cris.names()).toEqual(["Lind, Bo", "Sato, Rin"]);
});
