import { expect, test } from "vitest";
import { testCli } from "../support/cli.js";
import { jsonLines } from "../support/folder.js";
import { testCris } from "../support/installation.js";
import { byName, paper } from "../support/items.js";
import { holdWriter, inLine } from "../support/writer.js";

/** A `cris worker` that has a batch in hand, and cannot finish it until the writer is released. */
async function busyWorker() {
  const cris = await testCris(byName(), { run: "nothing" });
  const writer = await holdWriter(cris);
  const worker = testCli(cris.env).start("worker");
  await cris.send(paper("1", "Quill, Ada"));
  await inLine(cris, "live");
  return { cris, worker, writer };
}

test("SIGTERM lets a worker finish the batch in hand, and it exits with 0", async () => {
  const { cris, worker, writer } = await busyWorker();
  worker.child.kill("SIGTERM");
  await worker.logged("finishing the work in hand");
  await writer.release();

  expect(await worker.ended).toMatchObject({ code: 0, stdout: "" });
  expect(await cris.names()).toEqual(["Quill, Ada"]);
});

test("the batch of a killed worker is applied by the next one", async () => {
  const { cris, worker, writer } = await busyWorker();
  worker.child.kill("SIGKILL");
  await worker.ended;
  await writer.release();
  expect(await cris.status()).toMatchObject({ pending: 1 });

  await cris.start();
  await cris.settled();
  expect(await cris.names()).toEqual(["Quill, Ada"]);
});

test("one SIGINT ends an ingest that waits for input, with exit 130", async () => {
  const cris = await testCris(byName(), { run: "nothing" });
  const { child, ended } = testCli(cris.env).start("ingest", "-");
  child.stdin.write(jsonLines([paper("1", "Quill, Ada")]));
  await expect.poll(() => cris.sql("select kind from cris.run")).toEqual([{ kind: "ingest" }]);
  child.kill("SIGINT");

  expect(await ended).toMatchObject({ code: 130, stdout: "", stderr: expect.stringContaining("Interrupted") });
});
