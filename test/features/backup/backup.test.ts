import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { backUp, restoreBackup } from "../../../src/features/backup/backup.js";
import { registerWebhooks } from "../../../src/features/feed/queries.js";
import { noteRequest } from "../../../src/features/harvest/queries.js";
import { startRefresh } from "../../../src/features/operations/reprocess.js";
import { setSetting } from "../../../src/features/settings/settings.js";
import { lockWriteBack } from "../../../src/features/write-back/queries/jobs.js";
import { readEnvironment } from "../../../src/runtime/config/environment.js";
import { BackupReader } from "../../../src/store/backup/format.js";
import { restore } from "../../../src/store/backup/restore.js";
import { Database } from "../../../src/store/database.js";
import { MIGRATIONS } from "../../../src/store/migrate.js";
import { expectConsistent } from "../../support/consistency.js";
import { curator } from "../../support/curation.js";
import { emptyDatabase } from "../../support/database.js";
import { testFolder } from "../../support/folder.js";
import { testCris, testEnvironment } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, byName, item, paper } from "../../support/items.js";
import { query } from "../../support/postgres.js";

const at = (DATABASE_URL: string) => readEnvironment({ DATABASE_URL });
const restoreInto = (url: string, file: Buffer) => restoreBackup(at(url), "old.gz", Readable.from([file]));

async function backupOf(url: string) {
  let file = Buffer.alloc(0);
  await backUp(at(url), async (chunks) => {
    file = await buffer(chunks);
  });
  return file;
}

async function smallBackup() {
  const cris = await testCris();
  await cris.apply(paper("1", "Quill, Ada"));
  return { cris, file: await backupOf(cris.env.DATABASE_URL) };
}

/** Every row and sequence, read without the backup's own code. */
async function contentsOf(url: string) {
  const tables = await query(url, "select * from pg_tables where schemaname = 'cris' and tablename <> 'migration'");
  const parts = [
    "select 'migration' as part, name as content from cris.migration",
    "select sequencename, last_value::text from pg_sequences where schemaname = 'cris'",
    "select 'key', conname from pg_constraint where contype = 'f' and connamespace = 'cris'::regnamespace",
    ...tables.map(({ tablename }) => `select '${tablename}', t::text from cris.${tablename} t`),
  ];
  return query(url, `${parts.join(" union all ")} order by 1, 2`);
}

test("a restored database equals the original, and goes on with its pending work, event ids and decisions", async () => {
  const cris = await testCris();
  const awkward = "Tab\there, line\n\\.\n\\N \\ 'Zoë' 山田 😀";
  await cris.apply(
    { id: "e1", item: item("1", { [AUTHOR]: ["Quill, Ada", "Lind, Bo"], [AFFILIATION]: [awkward, "\\."] }) },
    paper("2", "Quil, Ada"),
  );
  const [kept, other] = [await cris.entity("Quill, Ada"), await cris.entity("Quil, Ada")];
  const merge = await curator(cris).decide({ kind: "merge", keep: kept.id, others: [other.id] });
  await setSetting(cris.installation, "allowsUpdateByDefault", false);
  await cris.stop();
  await cris.send(paper("3", "Sato, Rin"));
  await cris.close();
  const env = await testEnvironment();

  await restoreInto(env.DATABASE_URL, await backupOf(cris.env.DATABASE_URL));

  expect(await contentsOf(env.DATABASE_URL)).toEqual(await contentsOf(cris.env.DATABASE_URL));
  const restored = await testCris(byName(), { env });
  expect(await restored.apply({ id: "e1", item: paper("1") }, paper("4", "Moss, Io"))).toMatchObject({ duplicates: 1 });
  await curator(restored).undo(merge);
  expect(await restored.names("researcher")).toEqual(["Lind, Bo", "Moss, Io", "Quil, Ada", "Quill, Ada", "Sato, Rin"]);
  await expectConsistent(restored);
});

test("a backup shows one moment, and events are applied while it is being made", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", "Quill, Ada"));
  // More than every buffer on the way holds, in a table that comes before those of items and links.
  await cris.sql(`insert into cris.counter select 'ballast', n, length(n::text) from generate_series(1, 100000) n`);
  let file = Buffer.alloc(0);
  await backUp(at(cris.env.DATABASE_URL), async (chunks) => {
    await cris.apply(paper("1", "Lind, Bo"), paper("2", "Sato, Rin"));
    file = await buffer(chunks);
  });
  const env = await testEnvironment();
  await restoreInto(env.DATABASE_URL, file);

  const restored = await testCris(byName(), { env, run: "nothing" });
  expect(await restored.names()).toEqual(["Quill, Ada"]);
  await expectConsistent(restored);
});

test("a file that is cut off, damaged, foreign or too new restores nothing", async () => {
  const { file } = await smallBackup();
  const text = gunzipSync(file).toString();
  const edited = (from: string | RegExp, to: string) => gzipSync(text.replace(from, to));
  const flipped = (place: number) => file.map((byte, index) => (index === place ? byte ^ 1 : byte)) as Buffer;
  const url = await emptyDatabase();

  for (const [content, message] of [
    [file.subarray(0, file.length >> 1), "old.gz: it is cut off. Nothing was restored."],
    [file.subarray(0, -1), "it is cut off"],
    [Buffer.alloc(0), "it is cut off"],
    [edited(/\\\.\n$/, ""), "it is cut off"],
    [flipped(file.length - 6), "it is damaged"],
    [flipped(file.length >> 1), "Nothing was restored"],
    [edited("\tactive\t", "\tfamous\t"), "it is damaged (in the table entity"],
    [Buffer.concat([file, file]), "it goes on after its last table"],
    [Buffer.from(text), "it is not a file that `cris backup` made"],
    [gzipSync('{"id":"1"}\n'), "it is not a file that `cris backup` made"],
    [edited('"name":"alias"', '"name":"other"'), "it lacks the table alias"],
    [edited('"version":1', '"version":2'), "version 2 of the format. Upgrade"],
    [edited('.sql"]', '.sql","9999-later.sql"]'), /The backup is newer than this program.*9999-later.sql/],
  ] as const) {
    await expect(restoreInto(url, content)).rejects.toThrow(message);
    expect(await query(url, "select from pg_namespace where nspname = 'cris'")).toEqual([]);
  }
  await expect(restoreInto(url, file)).resolves.toMatchObject({ migrated: [] });
});

test("a database that holds data is not restored into, and one that is newer is not touched", async () => {
  const { cris, file } = await smallBackup();
  await cris.apply(paper("2", "Lind, Bo"));
  const url = cris.env.DATABASE_URL;

  await expect(restoreInto(url, file)).rejects.toThrow(/^The database already holds data \(in alias, /);
  expect(await cris.names()).toEqual(["Lind, Bo", "Quill, Ada"]);
  await cris.sql("insert into cris.migration values ('9999-later.sql')");
  await expect(backupOf(url)).rejects.toThrow("The database is newer than this program");
});

test("a database whose migration differs from ours is backed up, and that backup is not restored here", async () => {
  const { cris } = await smallBackup();
  await cris.sql("update cris.migration set checksum = 'another' where name = '0002-evidence.sql'");
  const [file, url] = [await backupOf(cris.env.DATABASE_URL), await emptyDatabase()];

  await expect(restoreInto(url, file)).rejects.toThrow("0002-evidence.sql differs from the one that the backup was");
  expect(await query(url, "select from pg_namespace where nspname = 'cris'")).toEqual([]);
});

test("the bookkeeping of an unused database is replaced, but a setting counts as data", async () => {
  const { file } = await smallBackup();
  const unused = await testCris(byName(), { run: "service" });
  const { database, db, meter } = unused.installation;
  await unused.reprocess();
  await unused.retry();
  await startRefresh(unused.installation);
  await registerWebhooks(db, ["portal"]);
  await noteRequest(db, "main", false);
  await (await lockWriteBack(database, "main"))?.();
  meter.onExchange("main", 503);
  await setSetting(unused.installation, "create", false);
  await unused.close();
  const [url, fresh] = [unused.env.DATABASE_URL, await emptyDatabase()];

  await expect(restoreInto(url, file)).rejects.toThrow("already holds data (in setting)");
  await query(url, "delete from cris.setting");
  await restoreInto(url, file);

  await restoreInto(fresh, file);
  expect(await contentsOf(url)).toEqual(await contentsOf(fresh));
});

test("a table that somebody has added to the schema is named and left out, and spoils no backup", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", "Quill, Ada"));
  await query(
    cris.env.DATABASE_URL,
    "create table cris.copy_of_names (id serial, name text); insert into cris.copy_of_names (name) values ('x')",
  );
  const env = await testEnvironment();

  const summary = await restoreInto(env.DATABASE_URL, await backupOf(cris.env.DATABASE_URL));

  expect(summary.leftOut).toEqual(["copy_of_names"]);
  expect(await query(env.DATABASE_URL, "select name from cris.entity")).toEqual([{ name: "Quill, Ada" }]);
});

test("a later release restores a backup in its old shape, and then migrates the data", async () => {
  const { file } = await smallBackup();
  const folder = testFolder({
    "9999-later.sql": "alter table cris.entity rename name to label; update cris.entity set label = upper(label)",
  });
  cpSync(MIGRATIONS, folder, { recursive: true });
  const { DATABASE_URL } = await testEnvironment();
  const database = new Database(DATABASE_URL);
  onTestFinished(() => database.close());

  expect(await restore(database, Readable.from([file]), { folder })).toMatchObject({ migrated: ["9999-later.sql"] });
  expect(await query(DATABASE_URL, "select label from cris.entity")).toEqual([{ label: "QUILL, ADA" }]);
});

test("a backup that fails leaves the last one in place, and only its owner can read one", async () => {
  const { cris } = await smallBackup();
  const [folder, environment] = [testFolder(), at(cris.env.DATABASE_URL)];
  const path = join(folder, "cris.backup");
  writeFileSync(path, "the last one");
  const stopping = new AbortController();
  await cris.installation.database.transaction(async () => {
    const failing = backUp(environment, path, stopping.signal);
    const blocked = "select from pg_stat_activity where datname = current_database() and wait_event = 'relation'";
    await expect.poll(() => cris.sql(blocked)).toHaveLength(1);
    expect(readdirSync(folder)).toHaveLength(2);
    stopping.abort();
    await expect(failing).rejects.toThrow("aborted");
  }, "begin; lock cris.link");

  await expect.poll(() => readdirSync(folder)).toEqual(["cris.backup"]);
  expect(readFileSync(path, "utf8")).toBe("the last one");
  await backUp(environment, path);
  expect(gunzipSync(readFileSync(path)).toString()).toContain("Quill, Ada");
  expect(statSync(path).mode & 0o777).toBe(0o600);
});

test("the tables of a backup are told apart wherever its chunks end", async () => {
  const tables = ["a\\\\.\n\\\\.\n", "", "\n", "b\tc\n"];
  const text = Buffer.from(tables.map((rows) => `${rows}\\.\n`).join(""));
  for (let size = 1; size <= text.length; size++) {
    const chunks = Array.from({ length: Math.ceil(text.length / size) }, (_, n) =>
      text.subarray(n * size, (n + 1) * size),
    );
    const reader = new BackupReader(Readable.from(chunks));
    for (const rows of tables) expect(String(await buffer(reader.rows()))).toBe(rows);
    await reader.finish();
  }
});
