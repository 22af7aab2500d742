import { expect, test } from "vitest";
import { testCris } from "../support/installation.js";
import { paper } from "../support/items.js";
import { holdWriter, inLine } from "../support/writer.js";

test("events that come while one is being applied share the next turn, and stopping waits for them", async () => {
  const cris = await testCris();
  const writer = await holdWriter(cris);
  await cris.send(paper("1", "Tarn, Piet"));
  await inLine(cris, "live");
  await cris.send(paper("2", "Quill, Ada"));
  await cris.send(paper("3", "Lind, Bo"));

  await Promise.all([cris.stop(), writer.release()]);
  expect(await cris.names()).toEqual(["Lind, Bo", "Quill, Ada", "Tarn, Piet"]);
  expect(await cris.sql("select from cris.change_set")).toHaveLength(2);
});

test("an event whose turn loses its connection is found by a sweep", async () => {
  const cris = await testCris();
  const writer = await holdWriter(cris);
  await cris.send(paper("1", "Tarn, Piet"));
  await inLine(cris, "live");
  await cris.sql(
    "select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and wait_event = 'advisory'",
  );
  await writer.release();

  await cris.settled();
  expect(await cris.names()).toEqual(["Tarn, Piet"]);
  expect(await cris.status()).toMatchObject({ failed: 0 });
});
