import { readdirSync, readFileSync } from "node:fs";
import { sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { ConfigError } from "../../src/model/errors.js";
import { packagePath } from "../../src/package-root.js";
import { Database } from "../../src/store/database.js";
import { migrate, readMigrations } from "../../src/store/migrate.js";
import { emptyDatabase, testDatabase } from "../support/database.js";
import { testFolder } from "../support/folder.js";
import { testCris } from "../support/installation.js";
import { byName, paper } from "../support/items.js";
import { query } from "../support/postgres.js";

const SHIPPED = readdirSync(packagePath("migrations")).sort();
const FIRST = { "0001-moss.sql": "create table cris.moss (name text);" };
const EDITED = { "0001-moss.sql": "create table cris.moss (name text not null);" };

function connect(url: string) {
  const database = new Database(url);
  onTestFinished(() => database.close());
  return database;
}

test("a fresh database gets every migration, in our own schema alone, and a second run does nothing", async () => {
  const url = await emptyDatabase();
  const database = connect(url);

  expect(await migrate(database)).toEqual(SHIPPED);
  expect(await migrate(database)).toEqual([]);
  expect(await query(url, "select distinct schemaname from pg_stat_user_tables")).toEqual([{ schemaname: "cris" }]);
});

test("processes that start together on a fresh database migrate it once, and all work", async () => {
  const env = { DATABASE_URL: await emptyDatabase() };
  const started = await Promise.all([1, 2, 3].map(() => testCris(byName(), { env })));
  await Promise.all(started.map((cris, n) => cris.apply(paper(`${n}`, "Quill, Ada"))));

  expect(started.flatMap(({ installation }) => installation.migrated)).toEqual(SHIPPED);
  expect(await started[0].names()).toEqual(["Quill, Ada"]);
});

test("an upgrade is all or nothing, and an older program then refuses the database", async () => {
  const database = connect(await emptyDatabase());
  const second = { ...FIRST, "0002-height.sql": "alter table cris.moss add height integer;" };
  await migrate(database, testFolder(FIRST));

  await expect(migrate(database, testFolder({ ...second, "0003-bad.sql": "drop table cris.fern;" }))).rejects.toThrow(
    "fern",
  );
  expect(await migrate(database, testFolder(second))).toEqual(["0002-height.sql"]);

  const older = migrate(database, testFolder(FIRST));
  await expect(older).rejects.toThrow(ConfigError);
  await expect(older).rejects.toThrow(/newer than this program.*0002-height/);
});

test("an applied migration that has been edited is refused by name, and nothing more is applied", async () => {
  const database = connect(await emptyDatabase());
  const next = { "0002-height.sql": "alter table cris.moss add height integer;" };
  await migrate(database, testFolder(FIRST));

  for (const files of [EDITED, { ...EDITED, ...next }]) {
    const refused = migrate(database, testFolder(files));
    await expect(refused).rejects.toThrow(ConfigError);
    await expect(refused).rejects.toThrow(/0001-moss.sql differs .* Put the original file back/);
  }
  expect(await migrate(database, testFolder({ ...FIRST, ...next }))).toEqual(["0002-height.sql"]);
});

test("CRLF line ends and a byte order mark are no difference, and do not reach the database", async () => {
  const url = await emptyDatabase();
  const text = "create table cris.moss as\nselect 'two\nlines' as name;\n";
  await migrate(connect(url), testFolder({ "0001-moss.sql": `\uFEFF${text.replaceAll("\n", "\r\n")}` }));

  expect(await migrate(connect(url), testFolder({ "0001-moss.sql": text }))).toEqual([]);
  expect(await query(url, "select name from cris.moss")).toEqual([{ name: "two\nlines" }]);
});

test("a database without checksums opens, from several processes at once, and has them from then on", async () => {
  const url = await emptyDatabase();
  await migrate(connect(url), testFolder(FIRST));
  await query(url, "alter table cris.migration drop column checksum");

  expect(await Promise.all([1, 2, 3].map(() => migrate(connect(url), testFolder(FIRST))))).toEqual([[], [], []]);
  await expect(migrate(connect(url), testFolder(EDITED))).rejects.toThrow("0001-moss.sql differs");
});

test("no released migration has been edited, renamed or removed, and new ones come after them", async () => {
  const shipped = (await readMigrations()).map(({ name, checksum }) => `${checksum}  ${name}`);
  // In the form that sha256sum prints. Each release appends its migrations.
  const released = readFileSync(new URL("released-migrations.sha256", import.meta.url), "utf8")
    .trim()
    .split(/\r?\n/);

  expect(shipped.slice(0, released.length)).toEqual(released);
});

test("a database that cannot hold every name is refused", async () => {
  const database = connect(await testDatabase("template template0 encoding 'LATIN1' locale_provider libc locale 'C'"));

  await expect(migrate(database)).rejects.toThrow(/encoding is LATIN1/);
});

test("a server's own date style and isolation level do not reach our connections", async () => {
  const url = await testDatabase();
  const [{ name }] = await query(url, "select current_database() as name");
  await query(url, `alter database ${name} set datestyle = german`);
  await query(url, `alter database ${name} set default_transaction_isolation = serializable`);
  const { rows } = await sql`select now(), current_setting('transaction_isolation') as level`.execute(connect(url).db);
  expect(rows).toEqual([{ now: expect.any(Date), level: "read committed" }]);
});
