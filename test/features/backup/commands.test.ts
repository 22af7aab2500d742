import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { testCli } from "../../support/cli.js";
import { emptyDatabase } from "../../support/database.js";
import { testCris, testEnvironment } from "../../support/installation.js";
import { byName, paper } from "../../support/items.js";
import { query } from "../../support/postgres.js";

test("a backup moves an outside database into the embedded server, and a pipe moves it out again", async () => {
  const original = await testCris();
  await original.apply(paper("1", "Quill, Ada", "Marmalade, Zoë"));
  const [outside, embedded, env] = [testCli(original.env), testCli(), await testEnvironment()];

  expect(await outside.run("backup", "cris.backup")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Backed up \d+ rows/),
  });
  expect(await embedded.run("restore", join(outside.folder, "cris.backup"))).toMatchObject({ code: 0, stderr: "" });
  const restoring = testCli(env).start("restore", "-");
  const backingUp = embedded.start("backup");
  backingUp.child.stdout.pipe(restoring.child.stdin);
  expect([await backingUp.ended, await restoring.ended]).toMatchObject([{ code: 0 }, { code: 0 }]);

  expect(await (await testCris(byName(), { env })).entities()).toEqual(await original.entities());
});

test("where there is no installation, a backup creates and replaces nothing", async () => {
  const DATABASE_URL = await emptyDatabase();
  for (const [env, place] of [
    [{}, /no installation to back up in \S+\.cris\. /],
    [{ CRIS_DATA_DIR: "." }, /no installation to back up in /],
    [{ CRIS_DATA_DIR: "last.backup" }, /The data folder \S+ cannot be used/],
    [{ DATABASE_URL }, /no installation to back up in the database that DATABASE_URL names/],
  ] as const) {
    const cli = testCli(env, { "last.backup": "the last one" });

    expect(await cli.run("backup", "last.backup")).toEqual({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(place),
    });
    expect(readdirSync(cli.folder).sort()).toEqual(["cris.config.yaml", "last.backup"]);
    expect(readFileSync(join(cli.folder, "last.backup"), "utf8")).toBe("the last one");
  }
  expect(await query(DATABASE_URL, "select from pg_namespace where nspname = 'cris'")).toEqual([]);
});

test("an embedded database is backed up only once it is migrated, even if it is empty", async () => {
  const cli = testCli({}, { "last.backup": "damaged" });
  // A restore that fails leaves a server without a schema.
  expect(await cli.run("restore", "last.backup")).toMatchObject({ code: 1 });

  expect(await cli.run("backup", "last.backup")).toMatchObject({ code: 2 });
  await cli.run("migrate");
  expect(await cli.run("backup", "last.backup")).toMatchObject({ code: 0 });
});
