import { expect, test } from "vitest";
import { testCli } from "../support/cli.js";
import { jsonLines, parseJsonLines } from "../support/folder.js";
import { testCris, testEnvironment } from "../support/installation.js";
import { byName, generated, paper } from "../support/items.js";
import { orcidId } from "../support/orcid.js";

test("results go to standard output, and work that waits for a source is still exit 0", async () => {
  const cli = testCli(await testEnvironment(), {
    "items.jsonl": jsonLines([paper("1", generated("Quill, Ada", orcidId(1)))]),
  });
  expect(await cli.run("settings", "set", "create", "false")).toMatchObject({
    code: 0,
    stdout: "create = false (setting)\n",
  });
  const ingested = await cli.run("ingest", "items.jsonl", "--json");
  expect(ingested).toMatchObject({ code: 0, stderr: "" });
  expect(JSON.parse(ingested.stdout)).toMatchObject({ accepted: 1, rejected: 0, created: 0, skipped: 1 });

  await cli.run("settings", "unset", "create");
  const reprocessed = await cli.run("reprocess");
  expect(reprocessed).toMatchObject({ code: 0, stdout: expect.stringContaining("Created 1 entity (1 researcher).") });
  expect(reprocessed.stdout).toContain("1 look-up waiting for a source");
});

test("a refused record or failed work is exit 1, the rest is applied, and status and retry take it from there", async () => {
  const cris = await testCris(byName(), { run: "nothing" });
  const cli = testCli(cris.env, { "torn.jsonl": `${jsonLines([paper("1", "Quill, Ada")])}{"id":\n` });
  expect(await cli.run("ingest", "torn.jsonl")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^torn\.jsonl:2: /),
  });
  expect(await cris.names()).toEqual(["Quill, Ada"]);

  await cris.sql("alter table cris.link add constraint closed check (false) not valid");
  const piped = cli.start("ingest", "-");
  piped.child.stdin.end(jsonLines([paper("2", "Lind, Bo")]));
  expect(await piped.ended).toMatchObject({ code: 1, stdout: expect.stringContaining("1 piece of work failed") });
  expect(await cli.run("status")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/failed: event local\/2: .*closed/),
  });

  await cris.sql("alter table cris.link drop constraint closed");
  expect(await cli.run("retry")).toMatchObject({ code: 0 });
  expect(parseJsonLines((await cli.run("export", "links")).stdout)).toHaveLength(2);
});

test("a wrong call or configuration is exit 2, with a message and no result", async () => {
  const env = await testEnvironment();
  const cli = testCli(env, { "wrong.yaml": "create: true\ncraete: false\n" });
  const lost = testCli({ DATABASE_URL: env.DATABASE_URL.replace(/\/test_\w+/, "/absent") });
  const calls = [
    [cli.run("export", "ferns"), "ferns"],
    [cli.run("config", "check", "wrong.yaml"), /wrong\.yaml:2: .*craete.*create/],
    [cli.run("config", "init"), "exists already"],
    [lost.run("status"), "DATABASE_URL"],
  ] as const;

  for (const [call, message] of calls) {
    const { code, stdout, stderr } = await call;
    expect({ code, stdout }, stderr).toEqual({ code: 2, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at |postgresql:\/\/postgres:/);
  }
});

test("a reader that stops early, as head does, is no failure", async () => {
  const { child, ended } = testCli(await testEnvironment()).start("export", "links", "--format", "csv");
  child.stdout.destroy();

  expect(await ended).toMatchObject({ code: 0, stderr: "" });
});

test("a number that is none is a wrong call, which names the option or argument", async () => {
  const cli = testCli(await testEnvironment(), {});
  for (const [name, ...call] of [
    ["--limit", "decisions", "--limit", "x"],
    ["decision", "undo", "1.5"],
    ["place", "relink", "1", "dc.creator", "first", "none"],
    ["enrichment", "enrich", "approve", "1", "x"],
  ]) {
    expect(await cli.run(...call)).toMatchObject({ code: 2, stderr: expect.stringMatching(`'${name}.*whole number`) });
  }
});
