import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { harvest } from "../../../src/features/harvest/harvest.js";
import { listRepositories } from "../../../src/features/harvest/repositories.js";
import { repositoryAt } from "../../../src/features/harvest/target.js";
import { readLoads } from "../../../src/features/rollback/queries.js";
import { testFolder } from "../../support/folder.js";
import { testCris } from "../../support/installation.js";
import { byName } from "../../support/items.js";
import { itemIds } from "../../support/loads.js";

const table = (...ids: number[]) => `No,Title,Authors\n${ids.map((id) => `${id},Ice ${id},"Quill, Ada"\n`).join("")}`;

test("a folder is read when it changes, and a large removal fails the harvest until somebody agrees", async () => {
  const path = testFolder();
  const cris = await testCris(
    byName({ repositories: { night: { kind: "file", path, idColumn: "No", complete: true } } }),
  );
  const { installation } = cris;
  const repository = await repositoryAt(installation, "night", {});
  const run = (options = {}) => harvest(installation, repository, { signal: new AbortController().signal, ...options });
  writeFileSync(join(path, "a.csv"), table(1, 2));
  writeFileSync(join(path, "b.csv"), table(3));
  writeFileSync(join(path, "~$a.xlsx"), "a lock");
  expect(await run()).toMatchObject({ added: 3, rejected: 0 });
  expect(await run()).toMatchObject({ accepted: 0, removed: 0 });

  rmSync(join(path, "b.csv"));
  expect(await run()).toMatchObject({ removed: 0, failure: expect.stringContaining("cris harvest night --yes") });
  expect(await listRepositories(installation)).toMatchObject([{ state: "failing" }]);
  expect(await run({ confirm: () => true })).toMatchObject({ removed: 1 });
  expect(await itemIds(cris)).toEqual(["1", "2"]);

  rmSync(path, { recursive: true });
  expect(await run({ confirm: () => true })).toMatchObject({
    removed: 0,
    failure: expect.stringContaining("cannot be read"),
  });
});

test("a service loads a scheduled file, and ends the load", async () => {
  const path = join(testFolder(), "export.csv");
  writeFileSync(path, table(1, 2));
  const repositories = { night: { kind: "file", path, schedule: "0 3 * * *" } };
  const { installation } = await testCris(byName({ repositories }), { run: "service" });
  await expect
    .poll(async () => (await readLoads(installation.db, 0, 5)).loads)
    .toMatchObject([{ name: "night", finished: true, added: 2 }]);
});
